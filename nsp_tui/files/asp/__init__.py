"""Instances in the fact format of the Yamanashi paper."""
