import os, types

T = types.SimpleNamespace(inner=20, conf=250, reg=280, tau=6, prior=0.5, prove=0.1, o="", s="0123", kick=0)
for kv in os.environ.get("TUNE", "").split(";"):
    if kv:
        k, v = kv.split("=", 1)
        setattr(T, k, type(getattr(T, k))(v))
