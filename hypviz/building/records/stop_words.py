"""Words that say nothing of a title's topic."""

_ENGLISH = """
about above across after again against all along also am among an and another any are around as at be because been
before behind being below between beyond both but by can could did do does doing during each either few for from had
has have he her here his how however if in into is it its many may me might more most much must my near no nor not of
off on one only onto or other our out over per same she should since so some such than that the their them then there
these they this those three through to too toward towards two under until up upon us versus very via vs was we were
what when where whether which while who whom whose why will with within without would yet you your
"""
_OF_PAPERS = """
analyses analysis application applications approach approaches article assessment associated based case chapter
comment comparative comparison correction editorial effect effects erratum evaluation evidence first ii iii impact
implications improved improving influence insights introduction investigation method methods new note novel overview
paper part perspective perspectives preliminary recent related reply report research results review revisited role
studies study survey use used using
"""
_OTHER_LANGUAGES = """
al au auf aux bei com con da dans das de dei del della dem den der des di die dos du ein eine einer el em en entre et
für het il im la las le les los mit na os par para por pour sobre sur um uma un una und une van von zu zum zur
"""
STOP_WORDS = frozenset((_ENGLISH + _OF_PAPERS + _OTHER_LANGUAGES).split())
