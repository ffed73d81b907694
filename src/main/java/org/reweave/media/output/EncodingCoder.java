package org.reweave.media.output;

import org.reweave.image.Frame;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Track;

/** Encodes every frame. It takes over the encoder and its track. */
record EncodingCoder(Encoder encoder, Track track) implements VideoCoder {
    @Override
    public void code(Frame frame, long time, boolean untouched, VideoDestination out) {
        if (out.wantsKeyFrameAt(Ffmpeg.rescale(time, frame.format().timing().tick(), Track.MICROSECOND))) {
            encoder.forceKeyFrame();
        }
        encoder.encode(frame, time, out::write);
    }

    @Override
    public void flush(VideoDestination out) {
        encoder.flush(out::write);
    }

    @Override
    public void close() {
        encoder.close();
        track.close();
    }
}
