/**
 * Turns a job into a pipeline, and runs it. A {@code JobSpec} is the job as plain data, which the public API builds.
 * {@code PipelineBuilder} is the one place that turns it into a source, stages and sinks, with a {@code …Wiring} class
 * for each part. A {@code Run} owns all that, and gives a {@code JobResult}. {@code DeviceChoice} finds the
 * fastest device for it. Internal.
 */
@NullMarked
package org.reweave.job;

import org.jspecify.annotations.NullMarked;
