package sparsify.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The properties of the selected nodes that a result is written to. */
public record NodeTarget(List<Property> properties, boolean overwrite) {
    /** @param key the one that names it */
    public record Property(String key, String name) {}

    /**
     * Reads {@code writeProperty}, and the keys of further properties that may be left out.
     *
     * @param inputs the properties of the nodes that the call reads
     */
    public static NodeTarget from(ConfigMap config, List<String> inputs, List<String> furtherKeys) {
        WriteTarget main = WriteTarget.property(config, Optional.empty());
        List<Property> properties = new ArrayList<>(List.of(new Property("writeProperty", main.property())));
        for (String key : furtherKeys) {
            config.name(key).ifPresent(name -> {
                config.require(
                        !name.equals(main.property()),
                        key + " " + Names.show(name) + " is also the writeProperty. Name another property.");
                properties.add(new Property(key, name));
            });
        }
        properties.forEach(property ->
                config.require(!inputs.contains(property.name), WriteTarget.overInput(property.key, property.name)));
        return new NodeTarget(properties, main.overwrite());
    }
}
