package fuzzylife.fit;

import fuzzylife.analysis.Method;
import fuzzylife.estimate.Failure;
import fuzzylife.family.Admissible;
import fuzzylife.family.Family;
import fuzzylife.family.FormulaFamily;
import fuzzylife.family.JointModel;
import fuzzylife.family.LawCheck;
import fuzzylife.family.Parameter;
import fuzzylife.family.Support;
import fuzzylife.input.BadInput;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Keeps a fit from resting on a formula that is no lifetime law. */
final class FormulaChecks {
    private static final double[] TRIAL_LINKS = {0.1, -1, 1.2};

    /** Added to the trial of the parameter at which a support ends, so that it does not end before it begins. */
    private static final double LATER_END = 3;

    private FormulaChecks() {}

    /** Refuses a formula that is no law at every trial point. It may be valid in only part of its domain. */
    static void beforeFit(Method method) {
        refuseIfFaultyAt(TRIAL_LINKS.length, method);
    }

    /** After a failed fit, refuses a formula that is no law at any one trial point, as the likely cause. */
    static void afterFailure(Method method) {
        refuseIfFaultyAt(1, method);
    }

    private static void refuseIfFaultyAt(int points, Method method) {
        JointModel model = method.model();
        List<double[]> given = model.familyValues(method.fixedValues());
        for (int index = 0; index < model.families().size(); index++) {
            Family family = model.families().get(index);
            if (Admissible.isProven(family)) {
                continue;
            }
            LawCheck check = new LawCheck(family);
            double[] fixed = given.get(index);
            List<String> faults = Arrays.stream(TRIAL_LINKS)
                    .boxed()
                    .flatMap(link -> Stream.ofNullable(check.fault(trial(family, fixed, link))))
                    .toList();
            if (faults.size() >= points) {
                boolean isLimit =
                        faults.get(0).endsWith("NaN") && Arrays.stream(fixed).anyMatch(value -> !Double.isNaN(value));
                throw new BadInput(
                        faults.get(0)
                                + (isLimit
                                        ? ". If a fixed value makes the formula 0/0, fit its limit as a family of its own"
                                        : ". If it is one at other values, put those in the family's own block, as in start { a = 2 }"));
            }
        }
    }

    private static double[] trial(Family family, double[] fixed, double link) {
        Map<String, Double> start = family instanceof FormulaFamily formula ? formula.start() : Map.of();
        double[] values = new double[fixed.length];
        for (int i = 0; i < values.length; i++) {
            Parameter parameter = family.parameters().get(i);
            values[i] = Double.isNaN(fixed[i])
                    ? start.getOrDefault(
                            parameter.name(),
                            parameter.inside(link * (1 + i / 4.0)
                                    + (Support.of(family).upper().parameter() == i ? LATER_END : 0)))
                    : fixed[i];
        }
        return values;
    }

    static void atEstimate(JointModel model, double[] values) {
        String fault = new Admissible(model).faultOnInspection(values);
        if (fault != null) {
            throw new BadInput(Failure.notALaw(fault).explanation());
        }
    }
}
