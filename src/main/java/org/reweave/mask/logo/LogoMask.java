package org.reweave.mask.logo;

import java.util.ArrayList;
import java.util.List;
import org.reweave.compute.Blur;
import org.reweave.compute.Gaussian;
import org.reweave.compute.Kernels;
import org.reweave.fault.Notices;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.VideoFormat;
import org.reweave.mask.MaskSource;
import org.reweave.mask.Scout;
import org.reweave.pipeline.Neighbourhood;

/**
 * Removes the overlays that it finds, wherever and whenever each shows: fills the opaque, and unblends the see-through.
 */
public final class LogoMask implements MaskSource {
    /** Frames that the scout keeps ahead, and frames between those that it looks at. */
    private static final int LEAD = 300;

    private static final int STEP = 2;
    private static final float[] SOFTENING = new Gaussian(0.8f).taps();

    private final Scout scout;
    private final Notices notices;
    private final Blur blur;
    private final LogoFinder finder;
    private final List<GlassOverlay> showing = new ArrayList<>();
    private boolean foundAny;

    public LogoMask(VideoFormat format, Scout scout, Kernels kernels, Notices notices) {
        this.scout = scout;
        this.notices = notices;
        blur = kernels.blur();
        finder = new LogoFinder(format);
    }

    @Override
    public void addTo(Mask hole, Neighbourhood frames) {
        Frame frame = frames.current().frame();
        scout.advance(frames.current(), LEAD, STEP, (ahead, number) -> finder.see(ahead));
        showing.clear();
        for (Logo logo : finder.logos()) {
            Overlay overlay = logo.overlay();
            if (!overlay.showsIn(frame)) {
                continue;
            }
            logo.announceOnce(frame, notices);
            foundAny = true;
            if (overlay instanceof OpaqueOverlay opaque) {
                opaque.cover(hole);
            } else if (overlay instanceof GlassOverlay glass) {
                showing.add(glass);
            }
        }
    }

    @Override
    public boolean unblend(Frame frame) {
        showing.forEach(glass -> glass.unblend(frame, blur, SOFTENING));
        return !showing.isEmpty();
    }

    @Override
    public void endOfStream() {
        if (!foundAny) {
            notices.tell(
                    finder.sawEnoughMotion()
                            ? "no logo was found"
                            : "no logo was found: the camera is fixed or the clip is short, "
                                    + "so a logo cannot be told from the scene; give --box");
        }
    }

    @Override
    public void close() {
        scout.close();
    }
}
