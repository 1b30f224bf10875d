/* <GL/glu.h> for a system that has no other GLU: put the folder above on the include path.
 *
 * SPDX-License-Identifier: MIT OR Apache-2.0 */
#include <GL/gl.h>

#include "../../glurbs.h"
