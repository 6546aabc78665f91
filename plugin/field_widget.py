"""Keeps a dialog alive when its input is a file that Loft reads itself, such as LAS.

The field list of QGIS, up to 3.44 at least, takes any layer that it can open for a vector layer. It crashes on a point
cloud or a raster. So Loft's field parameters name the class below, which shows that list only vector layers.
"""

from typing import Any

from processing.gui.wrappers import WidgetWrapperFactory
from processing.tools.dataobjects import createContext
from qgis.core import QgsProcessingParameters
from qgis.gui import QgsAbstractProcessingParameterWidgetWrapper, QgsProcessingHiddenWidgetWrapper


def vector_stand_in(source: Any) -> Any:
    """A hidden widget that has the value of `source` while that is a vector layer, and otherwise none."""
    definition = source.parameterDefinition()
    stand_in = QgsProcessingHiddenWidgetWrapper(definition, source.type(), source)

    def follow() -> None:
        value, context = source.parameterValue(), createContext()
        is_vector = QgsProcessingParameters.parameterAsVectorLayer(definition, value, context) is not None
        stand_in.setParameterValue(value if is_vector else None, context)

    follow()
    source.widgetValueHasChanged.connect(follow)
    return stand_in


class FieldWidget:
    """Processing wants a class, and gets its own widget from it."""

    def __new__(cls, parameter: Any, *place: Any) -> Any:
        metadata = parameter.metadata()
        parameter.setMetadata({})
        try:
            wrapper = WidgetWrapperFactory.create_wrapper(parameter, *place)
        finally:
            parameter.setMetadata(metadata)
        if isinstance(wrapper, QgsAbstractProcessingParameterWidgetWrapper):
            name, connect = parameter.parentLayerParameterName(), wrapper.postInitialize
            wrapper.postInitialize = lambda others: connect(
                [vector_stand_in(other) for other in others if other.parameterDefinition().name() == name]
            )
        return wrapper
