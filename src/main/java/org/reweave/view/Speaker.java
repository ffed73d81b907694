package org.reweave.view;

import static org.lwjgl.openal.AL10.AL_BUFFERS_PROCESSED;
import static org.lwjgl.openal.AL10.AL_FORMAT_STEREO16;
import static org.lwjgl.openal.AL10.AL_PLAYING;
import static org.lwjgl.openal.AL10.AL_SOURCE_STATE;
import static org.lwjgl.openal.AL10.alBufferData;
import static org.lwjgl.openal.AL10.alDeleteBuffers;
import static org.lwjgl.openal.AL10.alGenBuffers;
import static org.lwjgl.openal.AL10.alGenSources;
import static org.lwjgl.openal.AL10.alGetSourcei;
import static org.lwjgl.openal.AL10.alSourcePlay;
import static org.lwjgl.openal.AL10.alSourceQueueBuffers;
import static org.lwjgl.openal.AL10.alSourceStop;
import static org.lwjgl.openal.AL10.alSourceUnqueueBuffers;
import static org.lwjgl.openal.ALC10.alcCloseDevice;
import static org.lwjgl.openal.ALC10.alcCreateContext;
import static org.lwjgl.openal.ALC10.alcDestroyContext;
import static org.lwjgl.openal.ALC10.alcMakeContextCurrent;
import static org.lwjgl.openal.ALC10.alcOpenDevice;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.lwjgl.openal.AL;
import org.lwjgl.openal.AL11;
import org.lwjgl.openal.ALC;
import org.reweave.fault.NativeLibrary;
import org.reweave.fault.RunFailedException;

/** Plays stereo sound through OpenAL, from a short queue of blocks. For one thread. */
public final class Speaker implements AutoCloseable {
    private final long device;
    private final long context;
    private final int source;
    private final int rate;

    /** The samples of one channel in each block that is queued, oldest first. */
    private final Deque<Integer> queued = new ArrayDeque<>();

    private Speaker(long device, long context, int rate) {
        this.device = device;
        this.context = context;
        this.rate = rate;
        alcMakeContextCurrent(context);
        AL.createCapabilities(ALC.createCapabilities(device));
        source = alGenSources();
    }

    /** The system's usual device, for so many samples a second. */
    public static Speaker open(int rate) {
        try {
            long device = alcOpenDevice((ByteBuffer) null);
            long context = device == 0 ? 0 : alcCreateContext(device, (IntBuffer) null);
            if (context == 0) {
                if (device != 0) {
                    alcCloseDevice(device);
                }
                throw new RunFailedException("there is no sound device");
            }
            return new Speaker(device, context, rate);
        } catch (LinkageError e) {
            throw new RunFailedException("cannot load OpenAL: " + NativeLibrary.LWJGL.diagnose(e), e);
        }
    }

    /** The seconds that are yet to be played. */
    public double backlog() {
        for (int done = alGetSourcei(source, AL_BUFFERS_PROCESSED); done > 0; done--) {
            alDeleteBuffers(alSourceUnqueueBuffers(source));
            queued.remove();
        }
        int samples = queued.stream().mapToInt(Integer::intValue).sum();
        return (double) Math.max(0, samples - alGetSourcei(source, AL11.AL_SAMPLE_OFFSET)) / rate;
    }

    /** Samples of the left and the right channel in turn. */
    public void queue(short[] block) {
        int buffer = alGenBuffers();
        alBufferData(buffer, AL_FORMAT_STEREO16, block, rate);
        alSourceQueueBuffers(source, buffer);
        queued.add(block.length / 2);
        if (alGetSourcei(source, AL_SOURCE_STATE) != AL_PLAYING) {
            alSourcePlay(source);
        }
    }

    /** Drops what is queued. */
    public void silence() {
        alSourceStop(source);
        backlog();
    }

    @Override
    public void close() {
        alcMakeContextCurrent(0);
        alcDestroyContext(context);
        alcCloseDevice(device);
    }
}
