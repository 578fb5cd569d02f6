package fuzzylife.interval;

import fuzzylife.analysis.Analysis;
import fuzzylife.analysis.Band;
import fuzzylife.analysis.Estimation;
import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Reader;
import fuzzylife.estimand.Target;
import fuzzylife.estimand.Targets;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Yield;
import java.util.List;

/** The values of a target that the likelihood ratio test does not reject. */
record ProfileInterval() implements Interval {
    @Override
    public String name() {
        return "profile";
    }

    @Override
    public String description() {
        return "inverts the likelihood ratio";
    }

    @Override
    public Yield needs() {
        return Yield.MAXIMUM;
    }

    @Override
    public boolean covers(Target target) {
        return target.regular();
    }

    @Override
    public Reader reader(Analysis analysis, List<Band> bands) {
        Estimation estimation = analysis.estimation();
        Targets targets = analysis.targets();
        Profile profile = new Profile(
                estimation.coordinates(),
                targets,
                estimation.accuracy(),
                bands.get(0).level());
        return slot -> {
            profile.load(estimation.data(), estimation.fit());
            for (int i = 0; i < targets.size(); i++) {
                if (covers(targets.get(i))
                        && Double.isFinite(targets.value(i, estimation.fit().values()))) {
                    bands.get(0).set(i, slot, profile.end(i, -1), profile.end(i, 1), Failure.NOT_CONVERGED);
                }
            }
        };
    }
}
