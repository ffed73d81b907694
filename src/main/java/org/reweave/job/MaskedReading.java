package org.reweave.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.reweave.fill.SecondReading;
import org.reweave.mask.MaskStage;
import org.reweave.media.input.ReadOptions;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Source;
import org.reweave.pipeline.Stage;

/** Reads a file again through mask stages of its own, in silence. It opens nothing before the first frame is wanted. */
final class MaskedReading implements SecondReading {
    private final MaskWiring.Context context;
    private final Supplier<SelectionSpec> selection;
    private final List<Stage> stages = new ArrayList<>();
    private Optional<Source> source = Optional.empty();

    /** The selection is asked for once the overlays have been found. */
    MaskedReading(MaskWiring.Context context, Supplier<SelectionSpec> selection) {
        this.context = context;
        this.selection = selection;
    }

    @Override
    public boolean read(Slot slot) {
        if (!source.orElseGet(this::open).read(slot)) {
            return false;
        }
        stages.forEach(stage -> stage.process(FrameWindow.of(slot)));
        return true;
    }

    private Source open() {
        ReadOptions reading = context.reading().silent();
        OpenedInput again = context.input().reopen(reading).orElseThrow();
        source = Optional.of(again.source());
        again.rebuilding(context.kernels()).ifPresent(stages::add);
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
