"""The features beyond plain Prolog. To add one, derive it from `Feature` and list it here.

Some make the compiler careful with a whole executable, so all programs of a batch have the same.
"""

from features.constraints import FiniteDomains
from features.coroutines import Coroutines
from features.feature import Feature
from features.indirection import HiddenGoals, MetaPredicates, ReadGoals, StoredRules
from features.modules import Modules
from features.resources import CapturedOutput, Cleanup
from features.state import GlobalVariables, Mutation
from features.tabling import Tabling

Features = tuple[type[Feature], ...]

# They finish a program in this order.
FEATURES: Features = (
    HiddenGoals,
    Tabling,
    Coroutines,
    FiniteDomains,
    Mutation,
    GlobalVariables,
    Cleanup,
    CapturedOutput,
    MetaPredicates,
    StoredRules,
    ReadGoals,
    Modules,
)
