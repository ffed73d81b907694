package org.reweave.job;

import java.util.List;
import org.reweave.mask.Span;
import org.reweave.mask.moving.MovingMask;
import org.reweave.pipeline.Excerpt;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Stage;
import org.reweave.project.Item;

/**
 * The frames that one piece records, and how long before them its run begins. Times are in seconds.
 *
 * @param masksFrom where reading starts, for masks that depend on earlier frames
 * @param fillFrom where filling starts, so that the first frame that is recorded has a past to draw on
 */
record Section(double masksFrom, double fillFrom, Excerpt recorded) {
    /** In seconds. It is longer than a cross-fade, so that the fill has settled when another piece fades to it. */
    private static final double RUN_UP = 2;

    /**
     * Its beginning depends on where the recording starts and on nothing after, so that another piece can repeat it.
     */
    static Section of(Excerpt recorded, List<Item> items) {
        double fillFrom = recorded.from() - RUN_UP;
        double masksFrom = items.stream()
                .filter(item -> item.enabled() && item.span().to() > fillFrom)
                .mapToDouble(item -> historyFrom(item, fillFrom))
                .reduce(fillFrom, Math::min);
        return new Section(masksFrom, fillFrom, recorded);
    }

    private static double historyFrom(Item item, double fillFrom) {
        boolean tracked = (item.content() instanceof Item.Box box && box.tracked())
                || (item.content() instanceof Item.Painted painted && painted.tracked());
        if (tracked) {
            return item.span().from() - Span.ROUNDING;
        }
        if (item.content() instanceof Item.Moving) {
            return fillFrom - MovingMask.HISTORY;
        }
        return item.shadows() ? fillFrom - RUN_UP : fillFrom;
    }

    /** The same run, recording other frames. */
    Section recording(Excerpt other) {
        return new Section(masksFrom, fillFrom, other);
    }

    /** The stage after the masks, which takes away the holes of the frames that are not to be filled. */
    Stage startOfFill() {
        return new Stage() {
            private boolean waiting;

            @Override
            public String name() {
                return "mask";
            }

            @Override
            public void process(FrameWindow frames) {
                Slot slot = frames.current();
                boolean early = new Excerpt(fillFrom, recorded.to())
                        .startsAfter(slot.frame().seconds());
                if (early) {
                    slot.hole().clear();
                }
                slot.setRemasked(waiting && !early);
                waiting = early;
            }
        };
    }
}
