package sparsify.linalg.dense;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import sparsify.job.Job;
import sparsify.job.Settings;
import sparsify.job.SparsifyException;

/** ND4J, started on first use and once per process; or the reason why it could not be. */
public final class Backend {
    private static final String NAME = "ND4J 1.0.0-M2.1 with OpenBLAS 0.3.26";
    private static final long POLL_NANOS = 10_000_000;

    private static @Nullable CompletableFuture<Backend> instance;

    private final @Nullable Blas blas;
    private final String description;
    private final boolean needsAttention;

    private Backend(@Nullable Blas blas, String description, boolean needsAttention) {
        this.needsAttention = needsAttention;
        this.blas = blas;
        this.description = description;
    }

    /** Waits for the start, which takes seconds. Cancelling the job ends the wait, not the start. */
    public static Backend get(Job job) {
        CompletableFuture<Backend> backend = starting();
        while (!backend.isDone()) {
            job.phase("starting ND4J");
            job.checkpoint();
            LockSupport.parkNanos(POLL_NANOS);
        }
        return backend.join();
    }

    /** What the operator should know, once a start was tried: why ND4J is missing, or that its folder is unsafe. */
    public static Optional<String> warning() {
        return started()
                .filter(backend -> backend.needsAttention)
                .map(backend ->
                        backend.description + (backend.isAvailable() ? "" : " Until then, the sparse solver is used."));
    }

    /** Whether a start was tried and has failed. */
    public static boolean hasFailed() {
        return started().filter(backend -> !backend.isAvailable()).isPresent();
    }

    public boolean isAvailable() {
        return blas != null;
    }

    public Optional<Blas> blas() {
        return Optional.ofNullable(blas);
    }

    public String description() {
        return description;
    }

    /**
     * The kernels, or a refusal that says why there are none.
     *
     * @param alternative a sentence on what works without ND4J
     */
    public Blas require(String alternative) {
        if (blas == null) {
            throw new SparsifyException(description + " " + alternative);
        }
        return blas;
    }

    private static synchronized Optional<Backend> started() {
        return Optional.ofNullable(instance).filter(CompletableFuture::isDone).map(CompletableFuture::join);
    }

    private static synchronized CompletableFuture<Backend> starting() {
        if (instance == null) {
            instance = CompletableFuture.supplyAsync(Backend::start, task -> {
                Thread thread = new Thread(task, "sparsify-nd4j-start");
                thread.setDaemon(true);
                thread.start();
            });
        }
        return instance;
    }

    private static Backend start() {
        String parent = Settings.nativeFolder();
        NativeFolder folder = null;
        try {
            folder = NativeFolder.create(Path.of(parent));
            Blas blas = Nd4jLoader.start(folder);
            Runtime.getRuntime().addShutdownHook(new Thread(folder::close, "sparsify-nd4j-cleanup"));
            return new Backend(blas, folder.isExposed() ? NAME + onOpenFolder(parent) : NAME, folder.isExposed());
        } catch (IOException
                | URISyntaxException
                | ReflectiveOperationException
                | RuntimeException
                | LinkageError
                | OutOfMemoryError failure) {
            if (folder != null) {
                folder.close();
            }
            return new Backend(null, "ND4J did not load " + explained(failure, parent), true);
        }
    }

    private static String onOpenFolder(String folder) {
        return ". It was unpacked under " + folder + ", where any user can replace files. If others share this machine,"
                + " set that folder's sticky bit, or name a private one with server.jvm.additional=-D"
                + Settings.NATIVE_FOLDER + "=<folder> in neo4j.conf.";
    }

    private static String explained(Throwable failure, String folder) {
        if (failure instanceof SelfTest.WrongAnswer) {
            return "(OpenBLAS computes wrongly on this processor: it failed on " + failure.getMessage()
                    + "). Set the server's environment variable OPENBLAS_CORETYPE to an older processor, such as"
                    + " Haswell or ARMV8, and restart.";
        }
        return "(" + rootCause(failure) + "). It needs a jar built for this platform; on Linux, glibc 2.29 or later,"
                + " libstdc++ and, on arm64, libgomp; and a folder with 500 MB free that can hold executables. The"
                + " folder is " + folder + "; set another with server.jvm.additional=-D" + Settings.NATIVE_FOLDER
                + "=<folder> in neo4j.conf, and restart.";
    }

    private static String rootCause(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause == null ? failure.toString() : rootCause(cause);
    }
}
