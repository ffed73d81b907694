package org.reweave.media;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_from_context;

import java.util.Optional;
import java.util.OptionalInt;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.reweave.image.Orientation;
import org.reweave.pipeline.OutputFile;
import org.reweave.pipeline.Sink;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.View;

/** Encodes frames into a container, beside the tracks of the input that they came from. */
final class VideoWriter implements Sink {
    private final View view;
    private final OutputFile file;
    private final Encoder encoder;
    private final Muxer muxer;
    private final AVStream stream;

    private VideoWriter(View view, OutputFile file, Encoder encoder, Container container, Orientation orientation) {
        this.view = view;
        this.file = file;
        this.encoder = encoder;

        muxer = new Muxer(file, container);
        AVCodecContext codec = encoder.context();
        stream = muxer.addStream(codec.time_base());
        avcodec_parameters_from_context(stream.codecpar(), codec);
        stream.avg_frame_rate(codec.framerate()).sample_aspect_ratio(codec.sample_aspect_ratio());
        if (!orientation.equals(Orientation.UPRIGHT)) {
            DisplayMatrix.write(stream.codecpar(), orientation);
        }
    }

    static VideoWriter open(Output output, Container container, View view, Optional<Origin> origin) {
        // Where the container can say so, pictures are stored turned as the input's were; elsewhere, upright.
        Orientation orientation = origin.filter(any -> container.holdsDisplayMatrix())
                .map(Origin::orientation)
                .orElse(Orientation.UPRIGHT);
        OptionalInt inputCodec = origin.stream()
                .mapToInt(input -> input.demuxer().video().codecpar().codec_id())
                .findAny();
        OutputFile file = output.policy().open(output.path());
        VideoWriter writer = null;
        try {
            View stored = StoredView.of(view, orientation);
            Encoder encoder = output.encoder(container, stored.format(), inputCodec);
            writer = new VideoWriter(stored, file, encoder, container, orientation);
            if (origin.isPresent()) {
                TrackCopier.connect(origin.get(), writer.muxer, container, output.warnings());
            }
            writer.muxer.start();
            return writer;
        } catch (RuntimeException e) {
            if (writer != null) {
                writer.close();
            }
            file.close();
            throw e;
        }
    }

    @Override
    public void write(Slot slot) {
        encoder.encode(view.of(slot), this::mux);
    }

    private void mux(AVPacket packet) {
        muxer.write(packet, encoder.context().time_base(), stream);
    }

    @Override
    public void finish() {
        encoder.flush(this::mux);
        muxer.finish();
    }

    @Override
    public void commit() {
        file.commit();
    }

    @Override
    public void abandon() {
        file.close();
    }

    @Override
    public void close() {
        file.close();
        encoder.close();
        muxer.close();
    }
}
