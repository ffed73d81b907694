package org.reweave.compute;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.reweave.compute.plain.PlainKernels;
import org.reweave.compute.vector.VectorKernels;

/** One call of each kernel, on one thread, at the size that it has in a 1080p job. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(2)
public class KernelBenchmark {
    @Param
    public Workload kernel;

    @Param
    public Version version;

    private Kernels kernels;
    private Runnable call;

    public enum Version {
        PLAIN,
        VECTOR
    }

    @Setup
    public void open() {
        kernels = switch (version) {
            case PLAIN -> new PlainKernels(1);
            case VECTOR -> new VectorKernels(1);
        };
        call = kernel.prepare(kernels);
    }

    @Benchmark
    public void call() {
        call.run();
    }

    @TearDown
    public void close() {
        kernels.close();
    }
}
