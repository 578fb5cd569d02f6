package fuzzylife.design;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** The plan of a progressive test: how many failures it awaits, and how many survivors leave at each. */
sealed interface Withdrawals extends Serializable {
    /** A number below 1 is a share of n. A half rounds up, even if the product falls a hair short of it. */
    static double failuresAmong(double n, double wanted) {
        return wanted < 1 ? Math.floor(wanted * n + 0.5 + 1e-9) : wanted;
    }

    /** The number m of failures, which may be more than n allows. */
    int failures(int n);

    /** The counts R₁, ..., Rₘ, for an n that is at least m. */
    int[] counts(int n);

    /** A test that awaits every failure. */
    record None() implements Withdrawals {
        @Override
        public int failures(int n) {
            return n;
        }

        @Override
        public int[] counts(int n) {
            return new int[n];
        }
    }

    /** Where the n - m survivors leave. */
    enum Rule {
        LAST,
        FIRST,
        /** The same number at each failure. Any remainder adds one at each of the earliest. */
        EVEN
    }

    /** {@code wanted} is the number of failures or, if it is below 1, their share of n. */
    record ByRule(double wanted, Rule rule) implements Withdrawals {
        @Override
        public int failures(int n) {
            return (int) failuresAmong(n, wanted);
        }

        @Override
        public int[] counts(int n) {
            int m = failures(n);
            int[] counts = new int[m];
            Arrays.setAll(counts, i -> switch (rule) {
                case LAST -> i == m - 1 ? n - m : 0;
                case FIRST -> i == 0 ? n - m : 0;
                case EVEN -> (n - m) / m + (i < (n - m) % m ? 1 : 0);
            });
            return counts;
        }
    }

    /** The counts R₁, ..., Rₘ as given. They fit only n = m + Σ Rᵢ. */
    record Listed(List<Integer> listed) implements Withdrawals {
        @Override
        public int failures(int n) {
            return listed.size();
        }

        @Override
        public int[] counts(int n) {
            return listed.stream().mapToInt(count -> count).toArray();
        }
    }
}
