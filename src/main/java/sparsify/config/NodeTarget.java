package sparsify.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The properties of the selected nodes that a result is written to. */
public record NodeTarget(List<Property> properties, boolean overwrite) {
    private static final Key<String> PROPERTY =
            Key.name("writeProperty", "Required for a write. The property of the nodes that gets the result.");

    /** @param key the one that names it */
    public record Property(String key, String name) {}

    /**
     * Reads {@code writeProperty}, and the keys of further properties that may be left out.
     *
     * @param inputs the properties of the nodes that the call reads
     */
    public static NodeTarget from(ConfigMap config, List<String> inputs, List<Key<String>> furtherKeys) {
        WriteTarget main = WriteTarget.property(config, PROPERTY, Optional.empty());
        List<Property> properties = new ArrayList<>(List.of(new Property(PROPERTY.name(), main.property())));
        for (Key<String> key : furtherKeys) {
            config.find(key).ifPresent(name -> {
                config.require(
                        !name.equals(main.property()),
                        key.name() + " " + Names.show(name) + " is also the writeProperty. Name another property.");
                properties.add(new Property(key.name(), name));
            });
        }
        properties.forEach(property ->
                config.require(!inputs.contains(property.name), WriteTarget.overInput(property.key, property.name)));
        return new NodeTarget(properties, main.overwrite());
    }
}
