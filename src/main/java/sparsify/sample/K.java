package sparsify.sample;

public final class K {
    public static double k(String n, double d) {
        String s = System.getProperty(n);
        return s == null ? d : Double.parseDouble(s);
    }
}
