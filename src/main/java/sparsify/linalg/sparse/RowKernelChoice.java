package sparsify.linalg.sparse;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * The {@link RowKernels} of the Vector API where they can be had, and else the plain ones.
 *
 * @param description which they are, and why
 */
public record RowKernelChoice(RowKernels kernels, String description) {

    private static final String MODULE = "jdk.incubator.vector";

    /** Neo4j loads every class of a plugin, and this one cannot be loaded without the module. */
    private static final String NESTED_JAR = "/META-INF/vector/neo4j-sparsify-vector.jar";

    static RowKernelChoice choose() {
        if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
            return plain("the JVM was started without --add-modules=" + MODULE);
        }
        String mode = System.getProperty("java.vm.info", "");
        if (mode.contains("interpreted") || mode.contains("emulated-client")) {
            return plain("the JVM runs without its optimising compiler");
        }
        try {
            RowKernels kernels = load();
            return Arrays.deepEquals(trial(kernels), trial(new PlainRowKernels()))
                    ? new RowKernelChoice(kernels, "Vector API")
                    : plain("the Vector API gave other results");
        } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError failure) {
            return plain(String.valueOf(
                    Objects.requireNonNullElse(failure.getCause(), failure).getMessage()));
        }
    }

    /** A block after every kernel has worked on it, with each count of slots that their loops tell apart. */
    static float[][] trial(RowKernels kernels) {
        SplittableRandom random = new SplittableRandom(0);
        int[] nodes = {3, 1, 4, 7, 5, 2, 6};
        double[] weights = random.doubles(nodes.length).toArray();
        float[][] x = new float[nodes.length + 1][Rows.WIDTH];
        float[][] y = new float[x.length][Rows.WIDTH];
        for (int entry = 0; entry < x.length * Rows.WIDTH; entry++) {
            x[entry / Rows.WIDTH][entry % Rows.WIDTH] = (float) random.nextGaussian();
        }
        for (int to = 0; to <= nodes.length; to++) {
            kernels.addCurrents(0, nodes, weights, 0, to, x, y);
            kernels.scatter(x[0], nodes, x[1], 0, to, y);
            kernels.gather(x, nodes, x[2], 0, to, y[to]);
            y[to][0] += kernels.distanceSquared(x[to], y[to]);
        }
        return y;
    }

    private static RowKernelChoice plain(String reason) {
        return new RowKernelChoice(new PlainRowKernels(), "plain Java, since " + reason);
    }

    private static RowKernels load() throws IOException, ReflectiveOperationException {
        InputStream bytes = RowKernelChoice.class.getResourceAsStream(NESTED_JAR);
        try (ZipInputStream jar =
                new ZipInputStream(Objects.requireNonNullElse(bytes, InputStream.nullInputStream()))) {
            for (ZipEntry entry = jar.getNextEntry(); entry != null; entry = jar.getNextEntry()) {
                if (entry.getName().endsWith(".class")) {
                    Class<?> defined = MethodHandles.lookup().defineClass(jar.readAllBytes());
                    return (RowKernels) defined.getDeclaredConstructor().newInstance();
                }
            }
        }
        throw new IOException("this jar has no kernels for the Vector API");
    }
}
