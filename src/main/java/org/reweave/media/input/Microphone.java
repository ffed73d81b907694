package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_clone;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_move_ref;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_copy;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_new_stream;
import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EIO;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.locks.LockSupport;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.reweave.concurrent.Background;
import org.reweave.fault.Warnings;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Refusal;
import org.reweave.media.capture.CameraRequest;
import org.reweave.media.capture.Cameras;
import org.reweave.media.capture.Capture;

/**
 * Sound from a demuxer of its own, given out as one more stream of a camera's. Both devices block their reader, so this
 * one has a thread.
 */
final class Microphone implements AutoCloseable {
    /** Some seconds of sound. It fills only while the camera gives nothing, and that gap is cut out. */
    private static final int MOST_PACKETS = 1000;

    private final AVFormatContext device;
    private final int streamIndex;
    private final Warnings warnings;
    private final BlockingQueue<AVPacket> queue = new ArrayBlockingQueue<>(MOST_PACKETS);
    private volatile boolean closed;

    private Microphone(AVFormatContext device, AVFormatContext camera, Warnings warnings) {
        this.device = device;
        this.warnings = warnings;
        AVStream stream = Ffmpeg.allocated(avformat_new_stream(camera, null))
                .time_base(device.streams(0).time_base());
        Ffmpeg.check(
                avcodec_parameters_copy(stream.codecpar(), device.streams(0).codecpar()), "describe the microphone");
        streamIndex = stream.index();
        Background.start("microphone", this::listen);
    }

    /**
     * Adds a stream to the camera's context, if the request has a microphone that the camera's demuxer does not read.
     */
    static Optional<Microphone> beside(AVFormatContext camera, CameraRequest request, Warnings warnings)
            throws Refusal {
        List<String> reasons = new ArrayList<>();
        for (Capture way : Cameras.separateMicrophone(request)) {
            try {
                return Optional.of(new Microphone(way.open(left -> {}), camera, warnings));
            } catch (Refusal refusal) {
                reasons.add(way.demuxer() + ": " + refusal.reason());
            }
        }
        if (reasons.isEmpty()) {
            return Optional.empty();
        }
        throw new Refusal(
                "the microphone '" + request.microphone().orElseThrow() + "' does not open ("
                        + String.join(", ", reasons) + "); 'reweave devices' lists them",
                AVERROR_EIO());
    }

    private void listen() {
        AVPacket packet = Ffmpeg.allocated(av_packet_alloc());
        try {
            for (; !closed; av_packet_unref(packet)) {
                int code = av_read_frame(device, packet);
                if (code >= 0) {
                    hold(packet);
                } else if (code == AVERROR_EAGAIN()) {
                    LockSupport.parkNanos(PacketReader.BETWEEN_POLLS.toNanos());
                } else {
                    warnings.warn(
                            "lost the microphone (" + Ffmpeg.describe(code) + "); the recording goes on without sound");
                    return;
                }
            }
        } finally {
            av_packet_free(packet);
            avformat_close_input(device);
        }
    }

    private synchronized void hold(AVPacket packet) {
        if (!closed && queue.remainingCapacity() > 0) {
            queue.add(Ffmpeg.allocated(av_packet_clone(packet)).stream_index(streamIndex));
        }
    }

    /** Gives the next packet, if one has come. */
    boolean poll(AVPacket into) {
        AVPacket next = queue.poll();
        if (next != null) {
            av_packet_move_ref(into, next);
            av_packet_free(next);
        }
        return next != null;
    }

    @Override
    public synchronized void close() {
        closed = true;
        queue.forEach(packet -> av_packet_free(packet));
        queue.clear();
    }
}
