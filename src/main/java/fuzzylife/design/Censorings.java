package fuzzylife.design;

import com.typesafe.config.ConfigList;
import fuzzylife.input.Names;
import fuzzylife.settings.Node;
import java.util.List;
import java.util.function.Function;

/** Reads the block {@code censor}. */
public final class Censorings {
    /** A key of the block, with its description for {@code list}. */
    public record Key(String name, String description) {}

    public static final List<Key> KEYS = List.of(
            new Key("time", "end the test at this time (Type I); with failures, the time of a hybrid test"),
            new Key("failures", "end it at this failure (Type II); a number below 1 is a share of n"),
            new Key("withdraw", "survivors that leave at each failure: last, first, even, or a list"),
            new Key("stop", "of a hybrid test: first, last or adapt"),
            new Key("group-size", "n groups of this size, each watched until its first failure"),
            new Key("random", "a censoring law, written like a model"));

    private Censorings() {}

    /** {@code laws} reads a law that is written like a model. */
    public static Censoring read(Node block, Function<Node, TrueLaw> laws) {
        block.allow(KEYS.stream().map(Key::name).toList());
        block.require(!block.keys().isEmpty(), "needs one of time, failures, withdraw, group-size and random");
        if (block.has("random")) {
            block.require(block.keys().size() == 1, "takes random alone, or else the keys of a life test");
            return new RandomCensoring(laws.apply(block.get("random")));
        }
        Withdrawals withdrawals = withdrawals(block);
        double time = block.has("time") ? block.get("time").positive() : Double.POSITIVE_INFINITY;
        boolean isHybrid = block.has("time") && (block.has("failures") || block.has("withdraw"));
        if (block.has("stop") && !isHybrid) {
            throw block.get("stop")
                    .fault("this is only for a hybrid test, which has both a time and a number of failures");
        }
        return new LifeTest(
                withdrawals,
                time,
                isHybrid
                        ? block.get("stop", "first").choice("way to stop", Names.all(LifeTest.Stop.values()))
                        : LifeTest.Stop.FIRST,
                block.has("group-size") ? (int) block.get("group-size").count(1, Design.LARGEST_SAMPLE) : 1);
    }

    private static Withdrawals withdrawals(Node block) {
        if (block.has("withdraw") && block.get("withdraw").value() instanceof ConfigList) {
            Node list = block.get("withdraw");
            List<Integer> counts = list.items().stream()
                    .map(item -> (int) item.count(0, Design.LARGEST_SAMPLE))
                    .toList();
            list.require(!counts.isEmpty(), "needs a count for each failure");
            if (block.has("failures")) {
                double n = counts.size()
                        + counts.stream().mapToDouble(count -> count).sum();
                block.get("failures")
                        .number(
                                failures -> Withdrawals.failuresAmong(n, failures) == counts.size(),
                                "must be the length of withdraw, " + counts.size() + ", or that as a share of n");
            }
            return new Withdrawals.Listed(counts);
        }
        if (!block.has("failures")) {
            if (block.has("withdraw")) {
                throw block.get("withdraw")
                        .fault("needs the key failures beside it, or else must be a list of counts in square brackets");
            }
            return new Withdrawals.None();
        }
        Node failures = block.get("failures");
        double number = failures.positive();
        return new Withdrawals.ByRule(
                number < 1 ? number : (double) failures.count(1, Design.LARGEST_SAMPLE),
                block.get("withdraw", "last").choice("way to withdraw", Names.all(Withdrawals.Rule.values())));
    }
}
