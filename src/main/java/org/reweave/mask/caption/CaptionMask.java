package org.reweave.mask.caption;

import java.util.ArrayList;
import java.util.List;
import org.reweave.fault.Notices;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.mask.MaskSource;
import org.reweave.pipeline.Neighbourhood;
import org.reweave.pipeline.Slot;

/**
 * Burnt-in text. Lines are found in the newest frame that can be seen, and each is then removed from every frame in
 * which it shows at all, so that a fade is covered from its first faint frame.
 */
public final class CaptionMask implements MaskSource {
    /** Frames of lookahead: about the longest fade. */
    private static final int LOOKAHEAD = 10;

    private final Rect area;
    private final Notices notices;
    private final LineFinder finder;
    private final Brightness light;
    private final List<Caption> captions = new ArrayList<>();
    private long searched;
    private boolean foundAny;

    public CaptionMask(VideoFormat format, Rect area, Notices notices) {
        this.area = area.aligned(PixelLayout.MAX_CHROMA_SHIFT).intersect(format.bounds());
        this.notices = notices;
        finder = new LineFinder(Math.min(format.width(), format.height()));
        light = new Brightness(this.area);
    }

    public static Rect lowerThird(VideoFormat format) {
        return Rect.between(0, 2 * format.height() / 3, format.width(), format.height());
    }

    @Override
    public int lookahead() {
        return LOOKAHEAD;
    }

    @Override
    public void addTo(Mask hole, Neighbourhood frames) {
        long number = frames.current().number();
        for (; searched <= number + frames.ahead(); searched++) {
            search(frames.at((int) (searched - number)));
        }
        if (!captions.isEmpty() && (frames.ahead() > 0 || number > 0)) {
            light.read(frames.current().frame());
        }
        int inView = frames.ahead() + 1;
        captions.removeIf(caption ->
                caption.lastSighting() < number && (!caption.isConfirmed(inView) || !caption.showsIn(light)));
        for (Caption caption : captions) {
            if (caption.isConfirmed(inView) && caption.showsIn(light)) {
                caption.cover(area, hole);
                foundAny = true;
            }
        }
    }

    private void search(Slot slot) {
        for (Line line : finder.find(light.read(slot.frame()))) {
            captions.stream()
                    .filter(caption -> caption.isSeenIn(line, light))
                    .findFirst()
                    .ifPresentOrElse(
                            caption -> caption.add(line, light, slot.number()),
                            () -> captions.add(new Caption(line, light, slot.number())));
        }
    }

    @Override
    public void endOfStream() {
        if (!foundAny) {
            notices.tell("no captions were found; if they lie elsewhere, give --caption-area");
        }
    }
}
