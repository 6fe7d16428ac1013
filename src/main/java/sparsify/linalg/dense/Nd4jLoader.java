package sparsify.linalg.dense;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Starts ND4J from the jars nested in the plugin, behind a class loader of its own. Plugins come first on Neo4j's class
 * path, so ND4J's old libraries would otherwise replace the server's.
 */
final class Nd4jLoader extends URLClassLoader {
    private static final String NESTED = "META-INF/nd4j";
    private static final String BRIDGE_PACKAGE = "sparsify.linalg.dense.nd4j.";

    private Nd4jLoader(URL[] jars) {
        super("sparsify-nd4j", jars, ClassLoader.getPlatformClassLoader());
    }

    /** Unpacks into the folder and starts. It changes the context class loader, so it needs a thread of its own. */
    static Blas start(NativeFolder folder) throws IOException, ReflectiveOperationException, URISyntaxException {
        Nd4jLoader loader = new Nd4jLoader(unpack(folder.libraries()));
        // Opens every jar now, so that a cleaner of temporary files cannot take one away later.
        Collections.list(loader.findResources("META-INF/MANIFEST.MF"));
        folder.requireInPlace();
        Thread.currentThread().setContextClassLoader(loader);
        // These are read once, at the start. Unset, JavaCPP unpacks into the home folder, and fails when the whole
        // process, page cache included, passes a multiple of the heap.
        Map<String, String> properties = Map.of(
                "org.bytedeco.javacpp.cachedir",
                        folder.libraries().resolve("native").toString(),
                "org.bytedeco.javacpp.maxPhysicalBytes", "0",
                "org.bytedeco.javacpp.maxBytes", "0",
                "org.nd4j.log.initialization", "false");
        List<String> unset = properties.keySet().stream()
                .filter(key -> System.getProperty(key) == null)
                .toList();
        unset.forEach(key -> System.setProperty(key, properties.get(key)));
        try {
            Blas blas = loader.loadClass(BRIDGE_PACKAGE + "Nd4jBlas")
                    .asSubclass(Blas.class)
                    .getConstructor()
                    .newInstance();
            SelfTest.run(blas);
            folder.requireInPlace();
            return blas;
        } finally {
            unset.forEach(System::clearProperty);
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        return name.startsWith("sparsify.") && !name.startsWith(BRIDGE_PACKAGE)
                ? Class.forName(name, false, Nd4jLoader.class.getClassLoader())
                : super.findClass(name);
    }

    private static URL[] unpack(Path folder) throws IOException, URISyntaxException {
        Path plugin = Path.of(Nd4jLoader.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        if (Files.isDirectory(plugin)) {
            return copyJars(plugin.resolve(NESTED), folder);
        }
        try (FileSystem archive = FileSystems.newFileSystem(plugin)) {
            return copyJars(archive.getPath(NESTED), folder);
        }
    }

    private static URL[] copyJars(Path nested, Path folder) throws IOException {
        if (!Files.isDirectory(nested)) {
            throw new FileNotFoundException("the plugin has no " + NESTED);
        }
        List<URL> copies = new ArrayList<>();
        try (Stream<Path> jars = Files.list(nested)) {
            for (Path jar : jars.sorted().toList()) {
                Path copy = folder.resolve(String.valueOf(jar.getFileName()));
                copies.add(Files.copy(jar, copy).toUri().toURL());
            }
        }
        return copies.toArray(URL[]::new);
    }
}
