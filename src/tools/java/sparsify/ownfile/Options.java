package sparsify.ownfile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import sparsify.config.AnswerKeys;
import sparsify.config.ConfigMap;
import sparsify.config.GoalKeys;
import sparsify.config.PlainNumber;
import sparsify.files.Hints;
import sparsify.files.Unreadable;
import sparsify.job.SparsifyException;
import sparsify.store.GraphReader;

/** The -D options of the demo on a file. Those that are keys of a call are checked as the plugin checks them. */
public final class Options {
    /** The options that name the input, each with those that only some kinds of input have. */
    private static final Map<String, List<String>> KINDS = new TreeMap<>(Map.of(
            "edges", List.of("aggregation", "negativeWeights"),
            "memberships", List.of("aggregation", "negativeWeights", "metric", "similarityCutoff", "baskets"),
            "vectors",
                    List.of(
                            "negativeWeights",
                            "metric",
                            "similarityCutoff",
                            "bandwidth",
                            "power",
                            "missingVectors",
                            "missingValues")));

    private static final Map<String, String> OUTPUTS = new TreeMap<>(
            Map.of("kept", "target/kept-edges.csv", "nodes", "target/nodes.csv", "picture", "target/picture.svg"));
    private static final List<String> COMMON = List.of("eps", "gamma", "charset", "columns", "decimal");

    private final Map<String, String> given;
    private final String kind;

    /** @param options without the empty ones */
    public Options(Map<String, String> options) throws IOException {
        given = new TreeMap<>(options);
        if (given.containsKey("cutoff") && given.put("similarityCutoff", given.remove("cutoff")) != null) {
            throw new Unreadable("-Dcutoff is short for -DsimilarityCutoff. Give only one of them.");
        }
        List<String> kinds = KINDS.keySet().stream().filter(given::containsKey).toList();
        if (kinds.size() != 1) {
            throw new Unreadable(
                    (kinds.isEmpty() ? "The options " + options.keySet() + " are for a file of your own. " : "")
                            + "Give one of -Dedges=<file>, -Dmemberships=<file> and -Dvectors=<file>.");
        }
        kind = kinds.get(0);
        for (String name : given.keySet()) {
            if (!name.equals(kind)
                    && !COMMON.contains(name)
                    && !OUTPUTS.containsKey(name)
                    && !KINDS.get(kind).contains(name)) {
                throw new Unreadable(inWords("-D" + name + " does not work with -D" + kind + ". Leave it out."));
            }
        }
        requireOutputsFree();
    }

    String kind() {
        return kind;
    }

    Path input() {
        return path(given.get(kind));
    }

    /** @param name kept, nodes or picture */
    Path output(String name) {
        return path(given.getOrDefault(name, OUTPUTS.get(name)));
    }

    void makeOutputFolders() throws IOException {
        for (String name : OUTPUTS.keySet()) {
            Files.createDirectories(output(name).toAbsolutePath().getParent());
        }
    }

    Hints hints() {
        return new Hints(text("charset"), text("columns"), text("decimal"), text("baskets"));
    }

    /** Whether an option is a keyword, in any letter case. */
    boolean is(String name, String keyword) {
        return text(name).equalsIgnoreCase(keyword);
    }

    boolean has(String name) {
        return given.containsKey(name);
    }

    /** The keys that select the stored file, and with them the options that define its graph and some others. */
    Map<String, Object> config(Map<String, Object> selection, String... others) {
        Map<String, Object> config = new HashMap<>(selection);
        Stream.concat(KINDS.get(kind).stream().filter(name -> !name.equals("baskets")), Stream.of(others))
                .filter(given::containsKey)
                .forEach(name -> {
                    OptionalDouble number = PlainNumber.parse(given.get(name).replace(',', '.'));
                    config.put(name, number.isPresent() ? number.getAsDouble() : given.get(name));
                });
        return config;
    }

    /** Refuses what a call would refuse, before any server starts. */
    void check(Map<String, Object> selection) {
        try {
            ConfigMap config = new ConfigMap(config(selection, "eps", "gamma"));
            GraphReader.from(config);
            GoalKeys.ofUnlisted(config);
            AnswerKeys.gamma(config);
            config.finish();
        } catch (SparsifyException refusal) {
            throw new Unreadable(inWords(refusal.getMessage().replaceFirst("^(?=\\w+ (is|works) )", "-D")));
        }
    }

    /** A message of the plugin's, with the demo's options in the place of its keys. */
    static String inWords(String message) {
        return message.replaceAll(
                        "\\b(metric|aggregation|negativeWeights|missingVectors|missingValues): '(\\w+)'", "-D$1=$2")
                .replaceAll("(-D|\\b(a )?)similarityCutoff", "-Dcutoff")
                .replace("a power such as ", "-Dpower=");
    }

    private void requireOutputsFree() throws IOException {
        List<Path> taken = new ArrayList<>(List.of(input()));
        for (String name : OUTPUTS.keySet()) {
            Path output = output(name);
            boolean isFree = !Files.isDirectory(output);
            for (Path other : taken) {
                isFree &= Files.exists(output) && Files.exists(other)
                        ? !Files.isSameFile(output, other)
                        : !output.toAbsolutePath()
                                .normalize()
                                .equals(other.toAbsolutePath().normalize());
            }
            if (!isFree) {
                throw new Unreadable(output
                        + " is a folder, another output, or the input, which is never written over. Name another file with -D"
                        + name + ".");
            }
            taken.add(output);
        }
    }

    private String text(String name) {
        return given.getOrDefault(name, "");
    }

    private static Path path(String text) {
        return Path.of(text.replaceFirst("^~(?=/)", Matcher.quoteReplacement(System.getProperty("user.home"))));
    }
}
