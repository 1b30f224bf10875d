/* A GL library that is not the system's, such as a program may bring along. */
#include <stdio.h>

void glFlush(void) {
    puts("the other GL flushed");
}
