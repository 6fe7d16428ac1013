package sparsify.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/**
 * A file's characters.
 *
 * @param how how its bytes were decoded, in words
 */
record Text(String content, String how) {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final int SNIFFED_BYTES = 400;
    /** Those of UTF-32 come first, since one of them starts with one of UTF-16. */
    private static final List<String> MARKED = List.of("UTF-32LE", "UTF-32BE", "UTF-8", "UTF-16LE", "UTF-16BE");

    private static final String MARK = "\uFEFF";
    /** What other alphabets look like when read as Western: a run of accents, or a sign within a word. */
    private static final Pattern NOT_WESTERN = Pattern.compile(
            "[\\x{C0}-\\x{FF}]{4}|\\p{L}[£¥¹³¼¾¿¡¯±¶×÷¦¬¸]\\p{L}|(?<![\\p{L}\\d])[£¥¯¦¬]\\p{L}|[\\x{80}-\\x{9F}\\x{FFFD}]");
    /** What UTF-8 looks like then. */
    private static final Pattern DOUBLED = Pattern.compile("[ÃÂ][\\x{A1}-\\x{BF}]|â€");

    private static final String NAME_IT =
            "Save the file as UTF-8, or name its encoding, such as -Dcharset=windows-1251.";

    static Text of(Path file, Hints hints) {
        if (!Files.isRegularFile(file)) {
            throw new Unreadable("There is no file " + file.toAbsolutePath() + ". Check the path.");
        }
        try {
            byte[] bytes = Files.readAllBytes(file);
            if (!startsWith(bytes, new byte[] {0x1F, (byte) 0x8B})) {
                return decode(bytes, hints);
            }
            try (InputStream unpacked = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
                Text text = decode(unpacked.readAllBytes(), hints);
                return new Text(text.content, "gzip, " + text.how);
            }
        } catch (IOException failure) {
            throw new Unreadable("The file could not be read to its end (" + failure + "). Copy it again.");
        }
    }

    private static Text decode(byte[] bytes, Hints hints) {
        if (startsWith(bytes, new byte[] {'P', 'K', 3, 4})
                || startsWith(bytes, new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11})) {
            throw new Unreadable("The file is a workbook or a zip archive. Save its table as CSV, or unpack it.");
        }
        Optional<Charset> known = MARKED.stream()
                .map(Charset::forName)
                .filter(charset -> startsWith(bytes, MARK.getBytes(charset)))
                .findFirst()
                .or(() -> given(hints))
                .or(() -> wideWithoutMark(bytes));
        Charset charset = known.orElse(StandardCharsets.UTF_8);
        String content = new String(bytes, charset);
        refuseAny(content, Pattern.compile("\\x00"), "has bytes that are no text. Save the table as CSV.");
        if (known.isEmpty() && !Arrays.equals(content.getBytes(charset), bytes)) {
            return western(new String(bytes, WESTERN));
        }
        refuseAny(
                content,
                Pattern.compile("\\x{FFFD}"),
                "has a garbled letter as " + charset + ", so different names may look alike. " + NAME_IT);
        // Files that were joined have marks within them, and those that DOS wrote end with a control character.
        return new Text(content.replace(MARK, "").replace("\u001A", ""), charset.name());
    }

    private static Text western(String content) {
        refuseAny(content, DOUBLED, "is UTF-8, but other lines are not. Save the whole file in one encoding.");
        refuseAny(content, NOT_WESTERN, "is neither UTF-8 nor Western European text. " + NAME_IT);
        String sample = Pattern.compile("\\w{0,20}[^\\x00-\\x7F]\\p{L}{0,20}")
                .matcher(content)
                .results()
                .findFirst()
                .orElseThrow()
                .group();
        return new Text(content, WESTERN + " (if '" + sample + "' is spelt wrongly, name the encoding with -Dcharset)");
    }

    private static Optional<Charset> given(Hints hints) {
        try {
            return Optional.of(hints.charset()).filter(name -> !name.isEmpty()).map(Charset::forName);
        } catch (IllegalArgumentException unknown) {
            throw new Unreadable("-Dcharset is '" + hints.charset() + "', which is no known encoding. " + NAME_IT);
        }
    }

    /** In UTF-16, every second byte of a separator or a digit is zero. */
    private static Optional<Charset> wideWithoutMark(byte[] bytes) {
        int[] zeros = new int[2];
        int count = Math.min(bytes.length, SNIFFED_BYTES);
        IntStream.range(0, count).filter(i -> bytes[i] == 0).forEach(i -> zeros[i % 2]++);
        return Math.abs(zeros[0] - zeros[1]) <= count / 10
                ? Optional.empty()
                : Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }

    private static void refuseAny(String content, Pattern fault, String cause) {
        Matcher found = fault.matcher(content);
        if (found.find()) {
            throw Unreadable.at(content.substring(0, found.end()).lines().count(), "%s", cause);
        }
    }

    private static boolean startsWith(byte[] bytes, byte[] start) {
        return bytes.length >= start.length && Arrays.equals(bytes, 0, start.length, start, 0, start.length);
    }
}
