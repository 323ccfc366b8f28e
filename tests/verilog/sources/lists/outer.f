# The folder of library modules.
-y library
+libext+.vlib
-f lists/inner.f
