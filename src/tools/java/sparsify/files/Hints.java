package sparsify.files;

/** What a user may say of a file that is ambiguous. Each is empty if it was not given. */
public record Hints(String charset, String columns, String decimal, String baskets) {
    public static final Hints NONE = new Hints("", "", "", "");
}
