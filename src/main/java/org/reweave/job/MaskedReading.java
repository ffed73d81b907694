package org.reweave.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.reweave.fill.SecondReading;
import org.reweave.io.OutputFile;
import org.reweave.mask.MaskStage;
import org.reweave.media.input.Gap;
import org.reweave.media.input.ReadOptions;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Source;
import org.reweave.pipeline.Stage;
import org.reweave.project.Item;

/** Reads a file again through mask stages of its own, in silence. It opens nothing before the first frame is wanted. */
final class MaskedReading implements SecondReading {
    private final MaskWiring.Context context;
    private final Supplier<SelectionSpec> selection;

    /** The mask stage first. That for shadows looks only back here, which serves for a thing that has moved off. */
    private final List<Stage> stages = new ArrayList<>();

    private final List<Slot> waiting = new ArrayList<>();
    private Optional<Stage> rebuilding = Optional.empty();
    private Optional<Slot> spare = Optional.empty();
    private boolean ended;
    private List<Gap> gaps = List.of();
    private long nextNumber;
    private Optional<Source> source = Optional.empty();

    /** The selection is asked for once the overlays have been found. */
    MaskedReading(MaskWiring.Context context, Supplier<SelectionSpec> selection) {
        this.context = context;
        this.selection = selection;
    }

    static boolean isPiped(Item item) {
        return item.content() instanceof Item.Painted painted && OutputFile.isDeviceOrPipe(painted.file());
    }

    /** Those that the first reading passes over. */
    void passOver(List<Gap> newGaps) {
        gaps = newGaps;
    }

    @Override
    public boolean read(Slot slot) {
        nextNumber = source.isEmpty() ? slot.number() : nextNumber;
        Source frames = source.orElseGet(this::open);
        // The mask stage must see ahead as it does in the ring, or it would follow other things.
        while (!ended && waiting.size() <= stages.get(0).lookahead()) {
            Slot next = spare.orElseGet(() -> new Slot(frames.format()));
            spare = Optional.empty();
            ended = !frames.read(next);
            next.arrive(nextNumber++ + frames.passedOver(), 0);
            if (!ended) {
                rebuilding.ifPresent(stage -> stage.process(FrameWindow.of(next)));
                waiting.add(next);
            }
        }
        if (waiting.isEmpty()) {
            return false;
        }
        stages.get(0).process(FrameWindow.of(waiting));
        Slot masked = waiting.remove(0);
        stages.stream().skip(1).forEach(stage -> stage.process(FrameWindow.of(masked)));
        slot.arrive(masked.number(), 0);
        slot.frame().copyFrom(masked.frame());
        slot.hole().copyFrom(masked.hole());
        spare = Optional.of(masked);
        return true;
    }

    private Source open() {
        ReadOptions reading = context.reading().silent();
        OpenedInput again = context.input().reopen(reading).orElseThrow();
        source = Optional.of(again.source());
        again.passOver(gaps);
        rebuilding = again.rebuilding(context.kernels());
        MaskWiring masks = new MaskWiring(
                selection.get(),
                new MaskWiring.Context(
                        context.run().silent(),
                        context.kernels(),
                        context.lookahead(),
                        again,
                        reading,
                        Optional.empty()));
        masks.addTo(stages::add, MaskStage.Purpose.REMOVE);
        masks.addOverlays();
        return again.source();
    }

    @Override
    public void close() {
        stages.forEach(Stage::close);
        source.ifPresent(Source::close);
    }
}
