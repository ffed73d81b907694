/** Internal. Finds lines of text in one picture, with a learned detector that ONNX Runtime runs. */
@NullMarked
package org.reweave.mask.detect;

import org.jspecify.annotations.NullMarked;
