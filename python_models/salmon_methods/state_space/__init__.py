"""The state-space Ricker model of Fleischman et al. (2013, Can. J. Fish. Aquat. Sci. 70: 401-414)."""
