import os, types

T = types.SimpleNamespace(inner=20, conf=250, reg=280, tau=6, prior=0.3, prove=0.1, o="", s="level", lev=0, kick=0, noise=0.0, tol=0, np=0.5, big=0.0, after=3, kp=0.0)
for kv in os.environ.get("TUNE", "").split(";"):
    if kv:
        k, v = kv.split("=", 1)
        setattr(T, k, type(getattr(T, k))(v))
