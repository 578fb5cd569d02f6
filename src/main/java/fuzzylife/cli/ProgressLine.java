package fuzzylife.cli;

import fuzzylife.numerics.Decimals;
import fuzzylife.spark.Rounds;
import java.io.PrintWriter;
import java.util.function.BooleanSupplier;

/** A bar that is redrawn on a terminal, and a plain line now and then elsewhere. */
final class ProgressLine implements Rounds.Progress, AutoCloseable {
    private static final int BAR = 24;
    private static final double QUIET_SECONDS = 10;
    private static final double WAITING_SECONDS = 20;

    private final PrintWriter err;
    private final boolean onTerminal = Boolean.getBoolean("fuzzylife.terminal");
    private final long started = System.nanoTime();
    private final long doneBefore;
    private final BooleanSupplier lacksExecutors;
    private final Thread ticker = new Thread(this::tick, "fuzzylife-progress");
    private long done;
    private long planned;
    private double finishesAt = Double.NaN;
    private double lastPrinted;
    private boolean closed;

    ProgressLine(PrintWriter err, long done, long planned, BooleanSupplier lacksExecutors) {
        this.lacksExecutors = lacksExecutors;
        this.err = err;
        this.done = done;
        this.planned = planned;
        doneBefore = done;
        ticker.setDaemon(true);
        ticker.start();
    }

    private double elapsed() {
        return (System.nanoTime() - started) / 1e9;
    }

    private void tick() {
        try {
            while (true) {
                print();
                Thread.sleep(500);
            }
        } catch (InterruptedException ended) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public synchronized void update(long nowDone, long nowPlanned, double secondsLeft) {
        done = nowDone;
        planned = nowPlanned;
        finishesAt = elapsed() + secondsLeft;
    }

    private synchronized void print() {
        if (closed || (!onTerminal && elapsed() - lastPrinted < Math.max(QUIET_SECONDS, elapsed() / 20))) {
            return;
        }
        lastPrinted = elapsed();
        int filled = (int) (BAR * (double) done / planned);
        boolean isWaiting = Double.isNaN(finishesAt) && elapsed() > WAITING_SECONDS;
        String beforeFirst =
                isWaiting && lacksExecutors.getAsBoolean() ? "waiting for the cluster to give an executor" : "starting";
        String outlook =
                Double.isNaN(finishesAt) ? beforeFirst : "ETA " + duration(Math.max(1, finishesAt - elapsed()));
        String line = (int) (100.0 * done / planned) + "%  " + Decimals.grouped(done) + " of "
                + Decimals.grouped(planned) + "  " + outlook;
        String bar = "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + line;
        err.print(
                onTerminal
                        ? "\r" + bar.substring(0, Math.min(bar.length(), BaseCommand.width() - 1)) + "\u001B[K"
                        : line + "\n");
        err.flush();
    }

    static String duration(double seconds) {
        if (seconds < 100) {
            return Decimals.rounded(seconds, seconds < 1 ? 1 : 2) + " s";
        }
        return seconds < 6000
                ? Math.round(seconds / 60) + " min"
                : seconds < 2e5
                        ? Decimals.rounded(seconds / 3600, 2) + " h"
                        : Decimals.rounded(seconds / 86_400, 2) + " days";
    }

    @Override
    public synchronized void close() {
        closed = true;
        ticker.interrupt();
        err.print((onTerminal ? "\r\u001B[K" : "") + (done == planned ? "100%  " : "")
                + Decimals.grouped(done - doneBefore) + " replicates computed in " + duration(elapsed()) + "\n");
        err.flush();
    }
}
