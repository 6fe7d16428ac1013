package sparsify.files;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** The numbers of a file. They are read both with decimal points and with decimal commas, until one way is left. */
final class Decimals {
    private final Way points = new Way('.', ',');
    private final Way commas = new Way(',', '.');
    private Optional<Unreadable> ambiguity = Optional.empty();
    private final String noun;
    private boolean hasPoints;

    /** @param withCommas whether the decimal mark was found to be a comma */
    record Numbers(double[] values, boolean withCommas, boolean hasPoints) {
        static Numbers ones(int count) {
            return new Numbers(DoubleStream.generate(() -> 1).limit(count).toArray(), false, false);
        }
    }

    /** @param noun what one of the numbers is, for refusals */
    Decimals(Hints hints, String noun) {
        this.noun = noun;
        if (!List.of("", "point", "comma").contains(hints.decimal())) {
            throw new Unreadable("-Ddecimal is '" + hints.decimal() + "', but it must be point or comma.");
        }
        points.ruledOut = hints.decimal().equals("comma") ? "-Ddecimal" : "";
        commas.ruledOut = hints.decimal().equals("point") ? "-Ddecimal" : "";
    }

    /** In either way. */
    static boolean isNumber(String text) {
        return Way.POINTS.matcher(text).matches() || Way.COMMAS.matcher(text).matches();
    }

    /** @param europeanFile whether a point before three digits may well stand for thousands */
    void add(String text, long line, boolean europeanFile) {
        if (!isNumber(text)) {
            throw text.isEmpty()
                    ? Unreadable.at(line, "has no %s. Give it one, or remove the line.", noun)
                    : Unreadable.at(
                            line, "has the %s '%s', which is no number such as 1.5 or 2e3. Correct it.", noun, text);
        }
        hasPoints |= text.contains(".");
        String before = points.ruledOut + commas.ruledOut;
        double withPoint = points.add(text, line);
        double withComma = commas.add(text, line);
        if (!points.isOpen() && !commas.isOpen()) {
            throw Unreadable.at(
                    line,
                    "has the %s '%s', whose decimal mark is not that of %s. Use one mark in all lines.",
                    noun,
                    text,
                    before);
        }
        if (Double.isInfinite(points.isOpen() ? withPoint : withComma)) {
            throw Unreadable.at(line, "has the %s '%s', which is too large for a float. Correct it.", noun, text);
        }
        if (ambiguity.isEmpty() && withPoint != withComma && (europeanFile || text.contains(","))) {
            ambiguity = Optional.of(Unreadable.at(
                    line,
                    "has the %s '%s', which may be %s or %s, and no other line tells. Add -Ddecimal=point or -Ddecimal=comma.",
                    noun,
                    text,
                    withPoint,
                    withComma));
        }
    }

    /** A missing value, which becomes NaN. */
    void addGap() {
        points.values.add(Double.NaN);
        commas.values.add(Double.NaN);
    }

    Numbers finish() {
        if (points.isOpen() && commas.isOpen() && ambiguity.isPresent()) {
            throw ambiguity.get();
        }
        return new Numbers((points.isOpen() ? points : commas).values.build().toArray(), !points.isOpen(), hasPoints);
    }

    private static final class Way {
        private static final Pattern POINTS = pattern('.', ',');
        private static final Pattern COMMAS = pattern(',', '.');

        private final char mark;
        private final char grouping;
        private final DoubleStream.Builder values = DoubleStream.builder();
        /** By what; empty while it is not. */
        private String ruledOut = "";

        Way(char mark, char grouping) {
            this.mark = mark;
            this.grouping = grouping;
        }

        boolean isOpen() {
            return ruledOut.isEmpty();
        }

        /** NaN once this way is ruled out. */
        double add(String text, long line) {
            if (isOpen() && !(mark == '.' ? POINTS : COMMAS).matcher(text).matches()) {
                ruledOut = "'" + text + "' in line " + line;
            }
            if (!isOpen()) {
                return Double.NaN;
            }
            StringBuilder plain = new StringBuilder();
            text.replace('\u2212', '-')
                    .chars()
                    .filter(letter -> letter != grouping && letter != '\'' && letter > ' ' && letter < 0x80)
                    .forEach(letter -> plain.append(letter == mark ? '.' : (char) letter));
            double value = Double.parseDouble(plain.toString());
            values.add(value);
            return value;
        }

        private static Pattern pattern(char mark, char grouping) {
            return Pattern.compile(
                    "[-+\\u2212]?(?=[%c]?\\d)(\\d*|[1-9]\\d{0,2}([%c'\\u2019\\p{Zs}]\\d{3})+)([%1$c]\\d*)?([eE][-+]?\\d+)?"
                            .formatted(mark, grouping));
        }
    }
}
