"""GraphML, read by its specification: networkx loses the default of a key that is for all."""

import re
from xml.etree.ElementTree import Element, ParseError, fromstring

from ..support.errors import InputError
from ..support.text import cause, quoted
from .edges import Attributed, Graph, attributed_graph, require_one_direction


def children(parent: Element, tag: str) -> list[Element]:
    return [child for child in parent if child.tag.rpartition("}")[2] == tag]


def the_graph(text: str, shown: str) -> tuple[Element, Element]:
    if "<!ENTITY" in text:
        raise InputError(f"{shown} defines XML entities, which are not read")
    try:
        root = fromstring(re.sub(r"^<\?xml[^>]*>", "", text.lstrip()))
    except (ParseError, ValueError) as error:
        raise InputError(f"{shown} is not readable GraphML ({cause(error)})") from None
    tags = [element.tag.rpartition("}")[2] for element in root.iter()]
    if tags[0] != "graphml" or not children(root, "graph"):
        raise InputError(f"{shown} holds no GraphML graph; networkx.write_graphml writes one")
    if tags.count("graph") > 1 or "hyperedge" in tags:
        raise InputError(
            f"{shown} has several or nested graphs, or hyperedges; give one plain graph"
        )
    return root, children(root, "graph")[0]


def typed(key: Element, text: str | None) -> object:
    """A double is a float that was written out, so that 0.3333333333333333 is a third."""
    text = (text or "").strip()
    if key.get("attr.type") == "boolean":
        return text.lower() in ("true", "1")
    try:
        return float(text) if key.get("attr.type") in ("double", "float") else text
    except ValueError:
        return text


def read_graphml(text: str, name: str, shown: str) -> Graph:
    root, graph = the_graph(text, shown)
    keys = {key.get("id"): key for key in children(root, "key")}

    def title(key: Element) -> str:
        return key.get("attr.name") or key.get("yfiles.type") or key.get("id") or "key"

    defaults = {
        title(key): typed(key, default.text)
        for key in keys.values()
        for default in children(key, "default")
        if key.get("for", "all") in ("edge", "all")
    }
    nodes = [node.get("id") for node in children(graph, "node")]
    edges: list[Attributed] = []
    arcs = []
    for edge in children(graph, "edge"):
        source, target, values = edge.get("source"), edge.get("target"), dict(defaults)
        if source is None or target is None:
            raise InputError(f"in {shown}, an edge lacks its source or its target")
        for data in children(edge, "data"):
            if data.get("key") not in keys:
                raise InputError(f"{shown} does not declare the key {quoted(data.get('key'))}")
            values[title(keys[data.get("key")])] = typed(keys[data.get("key")], data.text)
        # Some tools write the weight as a plain XML attribute.
        values |= {"weight": edge.attrib["weight"]} if "weight" in edge.attrib else {}
        edges.append((source, target, values))
        nodes += [source, target]
        by_default = "true" if graph.get("edgedefault") == "directed" else "false"
        if edge.get("directed", by_default) in ("true", "1"):
            arcs.append((source, target))
    if None in nodes:
        raise InputError(f"in {shown}, a node lacks its id")
    account = require_one_direction(name, arcs)
    listed = list(dict.fromkeys(map(str, nodes)))
    return attributed_graph(name, shown, listed, edges).with_account(account)
