package sparsify.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import sparsify.answer.Communities;
import sparsify.answer.LabelPropagation;
import sparsify.answer.SpectralEmbedding;
import sparsify.config.GraphKind;

/** What a user is told of an answer that is right, and still says little or is easily misread. */
public final class AnswerWarnings {
    /** A modularity or an assortativity under this is little structure, as is an eigenvalue within twice this of 1. */
    public static final double FAINT = 0.1;

    /** Under this eigenvalue, a part of the graph is as good as a component of its own. */
    private static final double NEARLY_APART = 1e-9;

    /** A coordinate that lives on under this share of the weight says nothing of nearly all nodes. */
    private static final double SPIKE = 0.005;

    private static final String VANISHED =
            " because their weights vanish beside the others: %,d. Bring the weights nearer together; for metric: 'gaussian', widen the bandwidth.";

    private AnswerWarnings() {}

    public static List<String> of(Communities.Result result, double gamma, GraphKind kind) {
        double modularity = result.coverage().modularity(1);
        if (result.coverage().byChance() == 0 || modularity >= FAINT) {
            return List.of();
        }
        return List.of(format("The communities are faint: their modularity at gamma 1 is only %.3f. ", modularity)
                + (gamma == 1 ? "The" : "Either gamma is too far from 1, or the")
                + littleStructure(kind));
    }

    public static List<String> of(SpectralEmbedding.Result result, GraphKind kind) {
        List<String> warnings = new ArrayList<>();
        double[] values = result.eigenvalues();
        if (values.length > 0 && values[0] > 1 - 2 * FAINT && result.linkedCount() == 1) {
            warnings.add(format("The least eigenvalue is %.3f, where clear structure has one near 0. The", values[0])
                    + littleStructure(kind));
        }
        if (result.linkedCount() > 1) {
            warnings.add(format(
                    "The graph has %,d components with edges, and the embedding does not tell them apart: each is centred on 0, and may get no dimension. Compare only nodes of one componentId, or select one component.",
                    result.linkedCount()));
        }
        Warnings.addCount(
                warnings,
                IntStream.range(0, values.length)
                        .filter(index -> values[index] < NEARLY_APART || result.spreads()[index] < SPIKE)
                        .count(),
                "Dimensions that only single out a part that is tiny, or barely linked to the rest: %,d. Ask for as many more in embeddingDimension, or leave such parts out; for metric: 'gaussian', widen the bandwidth.");
        Warnings.addCount(warnings, result.vanishedCount(), "Nodes have zeros, as lone ones do," + VANISHED);
        return warnings;
    }

    public static List<String> of(LabelPropagation.Result result, int classCount, GraphKind kind) {
        List<String> warnings = new ArrayList<>();
        if (classCount == 1) {
            warnings.add(
                    "All seeds have one class, so every node that they reach gets it. To tell that class from the rest, also give seeds that are not of it.");
        }
        if (result.assortativity() < FAINT) {
            warnings.add(format(
                            "The classes hardly stand out: their assortativity is %.3f, where chance gives 0 and separate clusters give 1. Either they do not follow the graph, or the",
                            result.assortativity())
                    + littleStructure(kind));
        }
        Warnings.addCount(
                warnings,
                result.unreachedCount() - result.vanishedCount(),
                "Nodes in a component without seeds have no label: %,d. Give each component a seed.");
        Warnings.addCount(warnings, result.vanishedCount(), "Nodes have no label" + VANISHED);
        return warnings;
    }

    private static String littleStructure(GraphKind kind) {
        return " graph has little structure, as when nearly all pairs are alike. "
                + switch (kind) {
                    case STORED ->
                        "Sharpen it with weights that differ more, in relationshipWeightProperty, or select only the strong relationships.";
                    case COOCCURRENCE ->
                        "Sharpen it with metric: 'newman' or 'cosine', or with a similarityCutoff, or leave out the groups that nearly all nodes are in.";
                    case SIMILARITY ->
                        "Sharpen it with a similarityCutoff, with a power such as 8, or with metric: 'gaussian' and a narrower bandwidth.";
                };
    }

    private static String format(String format, Object value) {
        return String.format(Locale.ROOT, format, value);
    }
}
