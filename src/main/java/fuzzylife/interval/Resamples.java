package fuzzylife.interval;

import fuzzylife.analysis.Estimation;
import fuzzylife.estimate.Yield;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.ExponentialStatistics;
import fuzzylife.numerics.RandomStream;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Refits to resamples of the latest data. Each sample is resampled within itself, and keeps its size. */
final class Resamples {
    private final Estimation estimation;
    private final int wanted;
    private final Refits refits;
    private final List<Resampler> resamplers;
    private final Strata resample;
    private final @Nullable ExponentialResampler shortcut;

    Resamples(Estimation estimation, int wanted) {
        this.estimation = estimation;
        this.wanted = wanted;
        Coordinates coordinates = estimation.coordinates();
        refits = new Refits(estimation, wanted);
        resample = Strata.ofSize(coordinates.joint().strata().size());
        resamplers = Stream.generate(Resampler::new).limit(resample.size()).toList();
        boolean sufficient = estimation.method().yields(Yield.MAXIMUM)
                && ExponentialStatistics.suits(coordinates.joint())
                && !coordinates.isRestricted();
        shortcut = sufficient ? new ExponentialResampler(coordinates.model(), wanted) : null;
    }

    void update() {
        Strata data = estimation.data();
        RandomStream stream = estimation.stream();
        if (shortcut != null && shortcut.load(data.get(0))) {
            refits.setCount(shortcut.draw(stream, refits.columns()));
            return;
        }
        refits.setCount(0);
        for (int stratum = 0; stratum < data.size(); stratum++) {
            resamplers.get(stratum).load(data.get(stratum));
        }
        for (int i = 0; i < wanted; i++) {
            for (int stratum = 0; stratum < data.size(); stratum++) {
                resample.set(stratum, resamplers.get(stratum).draw(stream));
            }
            refits.add(resample);
        }
    }

    Refits refits() {
        return refits;
    }
}
