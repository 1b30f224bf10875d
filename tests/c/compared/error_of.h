/* Printing the errors of calls, to be compared. */
#include "harness.h"

/* Prints the error of the calls since the last one was printed. */
#define ERROR_OF(...)                                                                              \
    do {                                                                                           \
        __VA_ARGS__;                                                                               \
        printf("line %d, %s: error %#x\n", __LINE__, #__VA_ARGS__, glGetError());                  \
    } while (0)
