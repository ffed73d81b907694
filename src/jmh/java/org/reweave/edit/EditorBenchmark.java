package org.reweave.edit;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.reweave.Reweave;
import org.reweave.edit.document.Draft;
import org.reweave.edit.preview.Fidelity;
import org.reweave.edit.preview.Transport;
import org.reweave.image.Rect;
import org.reweave.io.OutputPolicy;
import org.reweave.job.JobSpec;
import org.reweave.job.ProjectJobs;
import org.reweave.mask.Stroke;

/**
 * Times the editor's model with no window, from an action to the frame that is ready for the screen. It takes a video,
 * and prints one row of a Markdown table.
 */
public final class EditorBenchmark implements Transport.Sound {
    private static final int TRIALS = 40;

    private final Random random = new Random(1);
    private final Editor editor;

    private EditorBenchmark(Path folder) {
        ProjectJobs jobs = ProjectJobs.like(JobSpec.of(Reweave.remove(folder)));
        Settings settings = new Settings(
                jobs,
                Optional.empty(),
                OutputPolicy.Existing.KEEP,
                OptionalInt.empty(),
                folder,
                (file, warnings) -> this);
        Thread own = Thread.currentThread();
        editor = new Editor(settings, message -> System.err.println(message.text()), () -> LockSupport.unpark(own));
    }

    /** Takes the video, and a folder to work in. */
    public static void main(String[] args) {
        EditorBenchmark benchmark = new EditorBenchmark(Path.of(args[1]));
        try (Editor editor = benchmark.editor) {
            double opening = benchmark.time(
                    () -> editor.open(Opening.of(Path.of(args[0]))),
                    () -> editor.session().isPresent());
            Session session = editor.session().orElseThrow();
            benchmark.askForThumbnails(session);
            double[] seeks = benchmark.repeat(() -> benchmark.seek(session), session);
            double[] strokes = benchmark.repeat(() -> benchmark.paint(session), session);
            double[] marked = benchmark.repeat(() -> benchmark.seek(session), session);
            double close = benchmark.time(
                    () -> benchmark.seek(session),
                    () -> session.renderer()
                                    .cache()
                                    .fidelityOf(session.transport().frame())
                            != Fidelity.QUICK);
            System.out.printf(
                    Locale.ROOT,
                    "| %.1f | %s | %s | %s | %.1f |",
                    opening,
                    summary(seeks),
                    summary(strokes),
                    summary(marked),
                    close);
        }
    }

    private void askForThumbnails(Session session) {
        int step = session.index().count() / 12;
        session.filmstrip()
                .want(IntStream.range(0, 12)
                        .mapToObj(k -> session.filmstrip().frameFor(k * step, (k + 1) * step - 1))
                        .toList());
    }

    private void seek(Session session) {
        session.transport().seek(random.nextInt(session.index().count()));
    }

    /** With the usual brush, across a person's height. Every fifth starts a new shape in place of the last. */
    private void paint(Session session) {
        Rect picture = session.index().format().bounds();
        if (random.nextInt(5) == 0) {
            session.document().edit(Draft::withoutSelected);
        }
        float x = picture.width() * (0.4f + 0.1f * random.nextFloat());
        List<Stroke.Point> path = List.of(
                new Stroke.Point(x, 0.3f * picture.height()), new Stroke.Point(x + 40, 0.8f * picture.height()));
        session.mark(Stroke.along(Stroke.Kind.PAINT, path, picture.height() / 30f, picture));
    }

    /** With a pause of up to a second before each, in which the rendering of results begins. */
    private double[] repeat(Runnable action, Session session) {
        return DoubleStream.generate(() -> {
                    long until = System.nanoTime() + random.nextInt(1_000_000_000);
                    time(() -> {}, () -> System.nanoTime() > until);
                    return time(action, session.viewer()::isIdle);
                })
                .limit(TRIALS)
                .sorted()
                .toArray();
    }

    private double time(Runnable action, BooleanSupplier done) {
        long start = System.nanoTime();
        action.run();
        for (editor.update(); !done.getAsBoolean(); editor.update()) {
            LockSupport.parkNanos(20_000_000);
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private static String summary(double[] sorted) {
        return String.format(Locale.ROOT, "%.2f; %.2f", sorted[sorted.length / 2], sorted[sorted.length - 1]);
    }

    @Override
    public void playFrom(double seconds) {}

    @Override
    public void pause() {}

    @Override
    public void close() {}
}
