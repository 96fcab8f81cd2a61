class Ralston extends Explicit {
    private static final double[] STATIC_C = {2.0 / 3.0};
    private static final double[][] STATIC_A = {{2d / 3}};
    @Override public double[] getB() { return new double[] {1.0 / 4, Math.sqrt(9) / 4}; }
}
