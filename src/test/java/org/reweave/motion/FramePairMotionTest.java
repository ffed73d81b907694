package org.reweave.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.reweave.compute.PatchFlow;
import org.reweave.image.FloatPlane;
import org.reweave.image.Rect;

class FramePairMotionTest {
    private static final Rect WINDOW = new Rect(40, 20, 160, 120);
    private static final AffineMotion MOTION = new AffineMotion(6, 0.02f, -0.01f, -4, 0.01f, 0.02f);

    private static FramePairMotion motion(float gain) {
        FloatPlane[] fields = FloatPlane.several(FlowWindow.OFFSET + 1);
        for (FloatPlane field : fields) {
            field.reshape(PatchFlow.nodes(WINDOW.width()), PatchFlow.nodes(WINDOW.height()))
                    .fill(5);
        }
        for (int node = 0; node < fields[0].size(); node++) {
            float x = WINDOW.x() + FlowField.centre(node % fields[0].width());
            float y = WINDOW.y() + FlowField.centre(node / fields[0].width());
            fields[FlowWindow.U].data()[node] = MOTION.uAt(x, y);
            fields[FlowWindow.V].data()[node] = MOTION.vAt(x, y);
        }
        FramePairMotion motion = new FramePairMotion();
        motion.addWindow().set(WINDOW.grow(-16), WINDOW, 0, fields, gain, new float[1]);
        return motion;
    }

    @Test
    void shouldLeadBackToTheSamePlaceAndLuma() {
        FramePairMotion back = new FramePairMotion();
        assertThat(back.invert(motion(1.2f))).isTrue();
        Random random = new Random(1);
        float[] step = new float[FlowWindow.OFFSET + 1];
        for (int trial = 0; trial < 50; trial++) {
            float x = random.nextFloat(60, 180);
            float y = random.nextFloat(40, 120);
            FlowWindow window = back.windowAt(x, y);
            window.read(x + MOTION.uAt(x, y), y + MOTION.vAt(x, y), step);
            assertThat(step[FlowWindow.U]).isCloseTo(-MOTION.uAt(x, y), within(0.02f));
            assertThat(step[FlowWindow.V]).isCloseTo(-MOTION.vAt(x, y), within(0.02f));
            assertThat(window.gain() * (1.2f * 100 + 5) + step[FlowWindow.OFFSET])
                    .isCloseTo(100, within(0.01f));
        }
    }

    @Test
    void shouldNotInvertAFade() {
        FramePairMotion back = new FramePairMotion();
        assertThat(back.invert(motion(3))).isFalse();
        assertThat(back.isMissing()).isTrue();
    }
}
