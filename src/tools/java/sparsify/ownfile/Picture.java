package sparsify.ownfile;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** The kept pairs and the communities as one SVG file, with no script and nothing to load. Names are only ever text. */
final class Picture {
    /** The communities that have a colour of their own. */
    static final int COLOURED = 12;

    private static final List<String> COLOURS = List.of(
            "#1f6fb4", "#e8710a", "#2a9440", "#d0262b", "#8a5cc0", "#8c564b", "#e060b4", "#a3a41c", "#12afc4",
            "#1b2a6b", "#f2b705", "#0b6358", "#9aa0a6");

    private static final int SIDE = 900;
    private static final int LEFT = 20;
    private static final int TOP = 80;
    private static final int LEGEND = 460;

    /** Within this share of a side, a label runs inwards. */
    private static final double MARGIN = 0.1;

    /** Beyond these, a browser is slow to draw. */
    private static final int MOST_NODES = 30_000;

    private static final int MOST_PAIRS = 60_000;

    /** With more nodes, only the first of each large community shows its name without being pointed at. */
    private static final int MOST_LABELS = 80;

    /** The lines of one path do not darken each other, so there are many paths. */
    private static final int PAIRS_PER_PATH = 100;

    private final Findings findings;
    private final List<int[]> communities;
    private final Layout layout;
    private final XMLStreamWriter svg;

    private Picture(Findings findings, XMLStreamWriter svg) {
        this.findings = findings;
        this.svg = svg;
        communities = findings.communities();
        layout = Layout.of(findings.coordinates());
    }

    static void write(Path file, String title, Findings findings) throws IOException {
        try (Writer text = Files.newBufferedWriter(file)) {
            XMLStreamWriter svg = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            new Picture(findings, svg).draw(title);
            svg.close();
        } catch (XMLStreamException failure) {
            throw new IOException(file + ": " + failure.getMessage(), failure);
        }
    }

    private void draw(String title) throws XMLStreamException {
        int count = findings.names().size();
        int nodeStep = (count + MOST_NODES - 1) / MOST_NODES;
        int pairStep = Math.max(1, (findings.kept().size() + MOST_PAIRS - 1) / MOST_PAIRS);
        svg.writeStartDocument("UTF-8", "1.0");
        open(
                "svg",
                "viewBox",
                "0 0 " + (SIDE + LEGEND + 2 * LEFT) + " " + (SIDE + TOP + LEFT),
                "font-family",
                "sans-serif",
                "font-size",
                14,
                "style",
                "background: white");
        svg.writeDefaultNamespace("http://www.w3.org/2000/svg");
        text("title", title);
        text("text", title, "x", LEFT, "y", 32, "font-size", 20);
        text(
                "text",
                "Well-linked nodes lie close together, and crowds are spread out. Point at a node for its name."
                        + (pairStep > 1 ? " One kept pair in " + pairStep + " is drawn." : "")
                        + (nodeStep > 1 ? " One node in " + nodeStep + " is drawn." : ""),
                "x",
                LEFT,
                "y",
                56,
                "fill",
                "#555");
        pairs(pairStep);
        double radius = Math.max(1.6, Math.min(7, 200 / Math.sqrt(count)));
        for (int rank = 0; rank < communities.size(); rank++) {
            open("g", "fill", colour(rank), "fill-opacity", 0.85);
            for (int node : communities.get(rank)) {
                if (node % nodeStep == 0) {
                    open("circle", "cx", x(node), "cy", y(node), "r", number(radius));
                    text("title", findings.names().get(node) + " (community " + findings.communityOf()[node] + ")");
                    svg.writeEndElement();
                }
            }
            svg.writeEndElement();
        }
        labels(radius);
        legend();
        svg.writeEndDocument();
    }

    private void pairs(int step) throws XMLStreamException {
        List<Findings.Pair> kept = findings.kept();
        double opacity = Math.min(0.5, 5 / Math.sqrt(1.0 + kept.size() / step));
        open(
                "g",
                "fill",
                "none",
                "stroke",
                "#555",
                "stroke-width",
                0.6,
                "stroke-opacity",
                String.format(Locale.ROOT, "%.3f", opacity));
        int paths = (kept.size() / step + PAIRS_PER_PATH) / PAIRS_PER_PATH;
        for (int path = 0; path < paths; path++) {
            StringBuilder lines = new StringBuilder();
            for (int place = path * step; place < kept.size(); place += paths * step) {
                Findings.Pair pair = kept.get(place);
                lines.append("M" + x(pair.source()) + " " + y(pair.source()) + "L" + x(pair.target()) + " "
                        + y(pair.target()));
            }
            open("path", "d", lines);
            svg.writeEndElement();
        }
        svg.writeEndElement();
    }

    private void labels(double radius) throws XMLStreamException {
        open(
                "g",
                "font-size",
                12,
                "stroke",
                "white",
                "stroke-width",
                3,
                "paint-order",
                "stroke",
                "pointer-events",
                "none");
        int[] labelled = findings.names().size() <= MOST_LABELS
                ? communities.stream().flatMapToInt(Arrays::stream).toArray()
                : communities.stream()
                        .limit(COLOURED)
                        .filter(nodes -> 100 * nodes.length >= findings.names().size())
                        .mapToInt(nodes -> nodes[0])
                        .toArray();
        for (int node : labelled) {
            double across = layout.x()[node];
            String anchor = across < MARGIN ? "start" : across > 1 - MARGIN ? "end" : "middle";
            String name = Findings.shortened(findings.names().get(node));
            text("text", name, "x", x(node), "y", y(node), "dy", number(-radius - 3), "text-anchor", anchor);
        }
        svg.writeEndElement();
    }

    private void legend() throws XMLStreamException {
        int left = SIDE + 2 * LEFT;
        for (int rank = 0; rank < Math.min(communities.size(), COLOURED + 1); rank++) {
            int[] nodes = communities.get(rank);
            int top = TOP + 20 + 48 * rank;
            open("rect", "x", left, "y", top - 12, "width", 14, "height", 14, "fill", colour(rank));
            svg.writeEndElement();
            if (rank == COLOURED) {
                text(
                        "text",
                        "Smaller communities: %,d".formatted(communities.size() - COLOURED),
                        "x",
                        left + 22,
                        "y",
                        top);
            } else {
                text(
                        "text",
                        "Community %d, of size %,d".formatted(findings.communityOf()[nodes[0]], nodes.length),
                        "x",
                        left + 22,
                        "y",
                        top);
                text("text", findings.someNames(nodes), "x", left + 22, "y", top + 18, "font-size", 11, "fill", "#555");
            }
        }
    }

    /** @param attributes names and values by turns */
    private void open(String element, Object... attributes) throws XMLStreamException {
        svg.writeStartElement(element);
        for (int i = 0; i < attributes.length; i += 2) {
            svg.writeAttribute(attributes[i].toString(), attributes[i + 1].toString());
        }
    }

    private void text(String element, String text, Object... attributes) throws XMLStreamException {
        open(element, attributes);
        // XML has no way to write these, and a browser would refuse the whole file.
        svg.writeCharacters(text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " "));
        svg.writeEndElement();
    }

    private String x(int node) {
        return number(LEFT + SIDE * layout.x()[node]);
    }

    private String y(int node) {
        return number(TOP + SIDE * layout.y()[node]);
    }

    private static String colour(int rank) {
        return COLOURS.get(Math.min(rank, COLOURED));
    }

    private static String number(double value) {
        return Double.toString(Math.round(10 * value) / 10.0);
    }
}
