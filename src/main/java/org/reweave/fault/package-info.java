/**
 * Failures and warnings, whose messages are written for users. A {@code BadInputException} is a wrong call, and a
 * {@code RunFailedException} any other failure. A message names a {@code Setting}, which a {@code Dialect} spells as an
 * option or a method, and {@code Secrets} keeps passwords out of it. Internal.
 */
@NullMarked
package org.reweave.fault;

import org.jspecify.annotations.NullMarked;
