package org.reweave.edit;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.reweave.edit.document.Document;
import org.reweave.edit.document.FrameSpan;
import org.reweave.edit.preview.Transport;
import org.reweave.edit.task.Messages;
import org.reweave.fault.BadInputException;
import org.reweave.image.FrameClock;
import org.reweave.image.TimeMark;
import org.reweave.job.TimeSyntax;
import org.reweave.mask.Span;
import org.reweave.mask.track.MaskTrack;
import org.reweave.media.input.VideoIndex;
import org.reweave.project.Item;

/** Moves the playhead to what the user names. */
public record Navigator(Document document, VideoIndex index, Transport transport, Messages messages) {
    /** As {@code --from} takes it. */
    public void goToTime(String typed) {
        try {
            TimeMark mark = TimeSyntax.parse(typed.strip());
            transport.seek(
                    mark instanceof TimeMark.FrameNumber number
                            ? (int) Math.min(Integer.MAX_VALUE, number.value())
                            : index.frameAt(mark.secondsOn(
                                            FrameClock.steady(index.format().timing()))
                                    + Span.ROUNDING));
        } catch (IllegalArgumentException | BadInputException e) {
            messages.warn(String.valueOf(e.getMessage()));
        }
    }

    /** Selects an item, and goes to the middle of its time unless it shows in the playhead's frame. */
    public void goToItem(int number) {
        document.edit(draft -> draft.select(number));
        List<FrameSpan> showings = document.draft()
                .items()
                .get(number)
                .showings()
                .map(span -> FrameSpan.of(span, index))
                .filter(frames -> !frames.isEmpty())
                .toList();
        if (!showings.isEmpty() && showings.stream().noneMatch(frames -> frames.contains(transport.frame()))) {
            transport.seek((showings.get(0).first() + showings.get(0).end() - 1) / 2);
        }
    }

    /** To the selected item's next key frame or doubtful stretch, in a direction of 1 or -1. */
    public void goToMark(int direction) {
        document.draft().selectedItem().flatMap(Item::track).stream()
                .flatMapToInt(this::marksOf)
                .map(frame -> (frame - transport.frame()) * direction)
                .filter(distance -> distance > 0)
                .min()
                .ifPresent(distance -> transport.seek(transport.frame() + distance * direction));
    }

    private IntStream marksOf(MaskTrack track) {
        BitSet doubtful = new BitSet();
        track.tracked().stream()
                .filter(MaskTrack.Tracked::doubtful)
                .forEach(frame -> doubtful.set(index.frameNear(frame.seconds())));
        return IntStream.concat(
                track.keys().stream().mapToInt(key -> index.frameNear(key.seconds())),
                doubtful.stream().filter(frame -> frame == 0 || !doubtful.get(frame - 1)));
    }
}
