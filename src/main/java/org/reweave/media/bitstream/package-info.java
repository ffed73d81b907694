/**
 * The little of H.264 and HEVC that is needed to put two encoders' pictures in one stream: NAL units, parameter sets
 * and their ids. It uses no decoder. Internal.
 */
@NullMarked
package org.reweave.media.bitstream;

import org.jspecify.annotations.NullMarked;
