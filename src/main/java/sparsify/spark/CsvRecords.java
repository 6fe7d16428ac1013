package sparsify.spark;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.FileSplit;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.RecordReader;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapred.TextInputFormat;
import org.jspecify.annotations.Nullable;
import sparsify.config.Names;
import sparsify.job.SparsifyException;

/**
 * The records of a stretch of a CSV file: its lines, joined where a line break lies within quotes. Hadoop's reader
 * unpacks the file, finds the first whole line, and drops a byte-order mark.
 */
final class CsvRecords implements Closeable {
    /** A quote that is never closed must not take the rest of a file into the heap. */
    private static final int MOST_CHARACTERS = 1 << 24;

    private final InputFile file;
    private final RecordReader<LongWritable, Text> lines;
    private final LongWritable offset = new LongWritable();
    private final Text text = new Text();

    /** How a line leaves the quoting of its values. */
    private enum Quotes {
        CLOSED,
        OPEN,
        /** A value that spans lines has a quote in it that is not doubled, so its end is in doubt. */
        BROKEN
    }

    CsvRecords(InputFile file, long start, long length, Configuration hadoop) throws IOException {
        this.file = file;
        JobConf job = new JobConf(hadoop);
        lines = new TextInputFormat()
                .getRecordReader(new FileSplit(file.path(), start, length, new String[0]), job, Reporter.NULL);
    }

    /** Nothing at the end. */
    @Nullable
    String nextLine() {
        try {
            return lines.next(offset, text) ? text.toString() : null;
        } catch (IOException failure) {
            if (Failures.mayPass(failure)) {
                throw new UncheckedIOException(
                        "There was an error while reading file " + file.path().toUri(), failure);
            }
            throw file.unreadable(failure);
        }
    }

    /** Nothing at the end. */
    @Nullable
    String next(char separator) {
        String line = nextLine();
        return line == null ? null : completed(line, separator);
    }

    /** The record that begins with the line just read. */
    String completed(String first, char separator) {
        if (!endsInQuotes(first, separator)) {
            return first;
        }
        StringBuilder record = new StringBuilder(first);
        Quotes quotes = scan(first, separator, false);
        while (quotes == Quotes.OPEN && record.length() < MOST_CHARACTERS) {
            String line = nextLine();
            if (line == null) {
                break;
            }
            record.append('\n').append(line);
            quotes = scan(line, separator, true);
        }
        if (quotes != Quotes.CLOSED) {
            throw SparsifyException.of(
                    "The line %s of the file %s has a quotation mark that is not closed at the end of a value. Close it; within quotes, write \" as \"\".",
                    Names.show(first), file.name());
        }
        return record.toString();
    }

    static boolean endsInQuotes(String line, char separator) {
        return line.indexOf('"') >= 0 && scan(line, separator, false) != Quotes.CLOSED;
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }

    /** A quote opens a value only at its start, so that 5" is a plain text. */
    private static Quotes scan(String line, char separator, boolean continues) {
        for (int start = 0; ; ) {
            boolean carried = continues && start == 0;
            int at = carried ? 0 : afterSpaces(line, start, separator);
            if (carried || line.startsWith("\"", at)) {
                int closing = closingQuote(line, carried ? 0 : at + 1);
                if (closing < 0) {
                    return Quotes.OPEN;
                }
                at = afterSpaces(line, closing + 1, separator);
                boolean textFollows = at < line.length() && line.charAt(at) != separator;
                if (textFollows && (carried || isEscapedAndOpen(line, closing))) {
                    return Quotes.BROKEN;
                }
            }
            start = line.indexOf(separator, at) + 1;
            if (start == 0) {
                return Quotes.CLOSED;
            }
        }
    }

    private static int closingQuote(String line, int from) {
        int at = line.indexOf('"', from);
        while (at >= 0 && line.startsWith("\"", at + 1)) {
            at = line.indexOf('"', at + 2);
        }
        return at;
    }

    /** Spark's writer and R's write.table put a backslash before a quote, and then the value goes on. */
    private static boolean isEscapedAndOpen(String line, int quote) {
        if (line.charAt(quote - 1) != '\\') {
            return false;
        }
        int at = quote + 1;
        while (at < line.length() && line.charAt(at) != '"') {
            at += line.charAt(at) == '\\' ? 2 : 1;
        }
        return at >= line.length();
    }

    private static int afterSpaces(String line, int from, char separator) {
        int at = from;
        while (at < line.length() && line.charAt(at) <= ' ' && line.charAt(at) != separator) {
            at++;
        }
        return at;
    }
}
