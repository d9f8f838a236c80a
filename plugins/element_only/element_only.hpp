#pragma once

// Each header of an element includes this file, and only elements have it on their include path.
// So an observer or a decoder cannot include one, not even by a relative path.
