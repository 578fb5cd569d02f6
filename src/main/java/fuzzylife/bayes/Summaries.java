package fuzzylife.bayes;

/** What a posterior says of each of some targets. A number that does not exist, or cannot be trusted, is NaN. */
public interface Summaries {
    /** Takes the inference's latest result. */
    void update();

    double estimate(int target, Loss loss);

    double standardDeviation(int target);

    /** Why a target has no estimate, as the end of a sentence. */
    String whyMissing(int target, Loss loss);
}
