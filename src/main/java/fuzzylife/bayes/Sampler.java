package fuzzylife.bayes;

/** How a posterior is summarised. */
public enum Sampler {
    /** Quadrature for one or two parameters where it succeeds, and chains otherwise. */
    AUTO,
    MCMC,
    QUADRATURE
}
