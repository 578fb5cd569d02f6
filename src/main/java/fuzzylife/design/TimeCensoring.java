package fuzzylife.design;

/** Type I: the test ends at a fixed time. */
record TimeCensoring(double time) implements Censoring {
    @Override
    public Plan plan(int n) {
        return (units, stream) -> {
            int failures = 0;
            while (failures < n && units.times()[failures] <= time) {
                failures++;
            }
            units.endTest(failures, time);
        };
    }
}
