"""Keeps a dialog alive when its input is a file that Loft reads itself, such as LAS.

The field list of QGIS, up to 3.44 at least, takes any layer that it can open for a vector layer. It crashes on a point
cloud or a raster. So Loft's field parameters name the class below, which shows that list only vector layers.
"""

from typing import Any

from processing.gui.wrappers import WidgetWrapperFactory
from processing.tools.dataobjects import createContext
from qgis.core import QgsProcessingParameters
from qgis.gui import QgsAbstractProcessingParameterWidgetWrapper, QgsProcessingHiddenWidgetWrapper


class VectorStandIn(QgsProcessingHiddenWidgetWrapper):  # type: ignore[misc]
    """Has the value of another widget while that is a vector layer, and otherwise none.

    It keeps no reference to a definition: PyQt would take a later one at the same address for it.
    """

    def __init__(self, source: Any) -> None:
        super().__init__(source.parameterDefinition(), source.type(), source)
        self.follow(source)
        source.widgetValueHasChanged.connect(self.follow)

    def follow(self, source: Any) -> None:
        value, context = source.parameterValue(), createContext()
        layer = QgsProcessingParameters.parameterAsVectorLayer(source.parameterDefinition(), value, context)
        self.setParameterValue(None if layer is None else value, context)


class FieldWidget:
    """Processing wants a class, and gets its own widget from it. `layer` is the key of the field's layer."""

    def __new__(cls, parameter: Any, *place: Any, layer: str) -> Any:
        metadata = parameter.metadata()
        parameter.setMetadata({})
        try:
            wrapper = WidgetWrapperFactory.create_wrapper(parameter, *place)
        finally:
            parameter.setMetadata(metadata)

        def connect(others: list[Any]) -> None:
            del wrapper.postInitialize
            sources = [other for other in others if other.parameterDefinition().name() == layer]
            wrapper.postInitialize([VectorStandIn(source) for source in sources])

        if isinstance(wrapper, QgsAbstractProcessingParameterWidgetWrapper):
            wrapper.postInitialize = connect
        return wrapper
