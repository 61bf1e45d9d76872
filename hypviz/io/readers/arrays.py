"""NumPy's .npy and .npz, SciPy's sparse .npz, and MATLAB's .mat. Nothing is unpickled."""

import io
import math
import zipfile
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from hypviz.io.draft import Draft
from hypviz.io.judging.vocabulary import named_ends
from hypviz.io.matrices import numbered_dense_matrix, numbered_matrix
from hypviz.io.options import ReadOptions
from hypviz.io.parts import chosen_part, unclear_parts
from hypviz.io.readers.matlab import as_npz, unpacked_size
from hypviz.io.repeats import Listing
from hypviz.io.source import Source
from hypviz.io.tables.cells import EXACT_DIGITS, number_series, whole_number_name
from hypviz.io.tables.rows import distinct
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.errors import InputError
from hypviz.runtime.limits import BYTES, LINKS, NODES
from hypviz.runtime.words import quoted

_USUAL_NAMES = ("a", "adj", "adjacency", "adj_matrix", "network", "edge_index", "edges", "edge_list", "links", "w")
_WEIGHT_NAMES = ("edge_weight", "edge_weights", "weights", "weight")
_SPARSE_INDICES = ("indptr", "row", "coords", "offsets")  # Each form of sparse matrix has one of these.
_DAMAGED = "the file is damaged; save it again"

Arrays = dict[str, Any]  # NumPy's or sparse ones, by name.
_HEADER_BYTES = 1000  # of an .npy file, within which its type is named


def read_npy(source: Source, options: ReadOptions) -> Draft:
    return _from_arrays(source, {"the array": _array(source, source.data)}, options, first=0)


def read_npz(source: Source, options: ReadOptions) -> Draft:
    return _from_arrays(source, _zipped_arrays(source, source.data), options, first=0)


def read_mat(source: Source, options: ReadOptions) -> Draft:
    try:
        BYTES.check(unpacked_size(source.data, BYTES.most), f"{source.name}, unpacked,")
    except zlib.error:
        raise source.error(_DAMAGED) from None
    if (converted := as_npz(source.data)) is None:
        raise source.error(_DAMAGED)
    return _from_arrays(source, _zipped_arrays(source, converted), options, first=1)


def _zipped_arrays(source: Source, zipped: bytes) -> Arrays:
    try:
        with zipfile.ZipFile(io.BytesIO(zipped)) as archive:
            BYTES.check(sum(part.file_size for part in archive.infolist()), f"{source.name}, unpacked,")
            members = {name.removesuffix(".npy"): archive.read(name) for name in archive.namelist()}
        arrays = {name: _array(source, data) for name, data in members.items() if not _is_pickled(data)}
        if not arrays and members:
            _array(source, next(iter(members.values())))  # Says why not.
        return dict(_with_sparse_matrices(source, arrays))
    except InputError:
        raise
    except Exception:  # zipfile and SciPy let every kind of error out of a damaged file.
        raise source.error(_DAMAGED) from None


def _is_pickled(data: bytes) -> bool:
    return b"|O" in data[:_HEADER_BYTES].partition(b"\n")[0]


def _array(source: Source, data: bytes) -> np.ndarray:
    if _is_pickled(data):
        raise source.error("the array holds pickled objects, which could run any code; save it as numbers or text")
    try:
        file = io.BytesIO(data)
        is_first_version = np.lib.format.read_magic(file) == (1, 0)
        shape, is_by_column, kind = (
            np.lib.format.read_array_header_1_0 if is_first_version else np.lib.format.read_array_header_2_0
        )(file)
        if min(shape, default=0) < 0 or math.prod(shape) * max(kind.itemsize, 1) > len(data) or kind.hasobject:
            raise ValueError
        # A view of the file's bytes, where `np.load` would make a copy.
        array: np.ndarray = np.ndarray(shape, kind, data, file.tell(), order="F" if is_by_column else "C")
        return array.astype(kind.newbyteorder("="), copy=False)  # pandas and SciPy take only the machine's byte order.
    except Exception:  # The header is a Python literal, which can be wrong in any way.
        raise source.error(_DAMAGED) from None


def _with_sparse_matrices(source: Source, arrays: Arrays) -> Iterator[tuple[str, Any]]:
    """SciPy saves one as `data`, `indices`, `indptr` and `shape`. Others put its name in front of those."""
    prefixes = [
        name.removesuffix("shape")
        for name in arrays
        if name.endswith("shape")
        and (prefix := name.removesuffix("shape")) + "data" in arrays
        and any(prefix + part in arrays for part in _SPARSE_INDICES)
    ]
    for prefix in prefixes:
        parts = {name.removeprefix(prefix): array for name, array in arrays.items() if name.startswith(prefix)}
        NODES.check(int(parts["shape"].max()), source.name)
        if "offsets" in parts:  # Diagonals have no indices, and grow many times over when they are given them.
            LINKS.check(int(np.count_nonzero(parts["data"])), source.name)
        yield prefix.rstrip("_.") or "the sparse array", _sparse_matrix(parts)
    yield from ((name, array) for name, array in arrays.items() if not name.startswith(tuple(prefixes)))


def _sparse_matrix(parts: Arrays) -> sparse.coo_array:
    form = parts["format"].astype(str).item() if "format" in parts else "csr" if "indptr" in parts else "coo"
    shape, data = tuple(parts["shape"].tolist()), parts["data"]
    if form == "coo":
        return sparse.coo_array((data, tuple(parts.get("coords", [parts.get("row"), parts.get("col")]))), shape)
    if form == "dia":
        return sparse.dia_array((data, parts["offsets"]), shape).tocoo()
    kind = {"csr": sparse.csr_array, "csc": sparse.csc_array, "bsr": sparse.bsr_array}[form]
    if (np.diff(parts["indptr"]) < 0).any():
        raise ValueError
    matrix = kind((data, parts["indices"], parts["indptr"]), shape)
    matrix.check_format(full_check=True)  # SciPy's compiled code trusts the indices.
    return matrix.tocoo()


def _from_arrays(source: Source, arrays: Arrays, options: ReadOptions, first: int) -> Draft:
    arrays = _with_ends_side_by_side(dict(_with_fields_apart(arrays)))
    name = _network_name(source, arrays, options)
    array = arrays[name]
    if _is_matrix(array, options):
        if sparse.issparse(array):
            draft = numbered_matrix(source, array.shape, *_stored_cells(source, array), options, first)
        else:
            draft = numbered_dense_matrix(source, array, options, first)
        draft.notes.insert(0, f"Read {_title(name)} as a matrix, with its nodes numbered from {first}.")
    else:
        draft = _from_ends(source, array)
        given = (arrays[key].ravel() for key in _WEIGHT_NAMES if key in arrays and not sparse.issparse(arrays[key]))
        weights = next((one for one in given if len(one) == len(draft.links)), None)
        draft.link_data = draft.link_data if weights is None else {"weight": weights}
        draft.notes.append(f"Read {_title(name)} as a list of links.")
    if not options.two_mode:
        others = {key: value for key, value in arrays.items() if key not in (name, *_WEIGHT_NAMES)}
        draft.attributes = _attributes(others, draft.nodes, first)
    return draft


def _stored_cells(source: Source, matrix: sparse.coo_array) -> tuple[Ints, Floats]:
    LINKS.check(matrix.nnz, source.name)
    return np.column_stack(matrix.coords), matrix.data.astype(float)


def _with_fields_apart(arrays: Arrays) -> Iterator[tuple[str, Any]]:
    """Yield the arrays, and in place of one of records, such as `to_records` makes, each of its fields."""
    for name, array in arrays.items():
        fields = array.dtype.names
        yield from ((field, array[field]) for field in fields) if fields else [(name, array)]


def _with_ends_side_by_side(arrays: Arrays) -> Arrays:
    """Two vectors of sources and targets, as MATLAB's `graph(s, t)` takes them, become one array of links."""
    names = [name for name, array in arrays.items() if array.ndim == 1]
    ends = named_ends([{"s": "source", "t": "target"}.get(name, name) for name in names])
    if ends is None or len({(arrays[names[end]].shape, arrays[names[end]].dtype.kind == "U") for end in ends}) > 1:
        return arrays
    rest = {name: array for name, array in arrays.items() if name not in (names[ends[0]], names[ends[1]])}
    return rest | {"edges": np.column_stack([arrays[names[end]] for end in ends])}


def _title(name: str) -> str:
    return name if name.startswith("the ") else quoted(name)


def _is_matrix(array: Any, options: ReadOptions) -> bool:
    if array.ndim != 2 or array.dtype.kind not in "biuf":
        return False
    height, width = array.shape
    if sparse.issparse(array) or options.two_mode or min(height, width) > 3:
        return True
    is_ticks = min(height, width) > 2 and bool(np.count_nonzero(array) == np.count_nonzero(array == 1))
    return is_ticks or bool(height == width and not array.diagonal().any())


def _may_be_network(array: Any, options: ReadOptions) -> bool:
    if array.ndim != 2 or min(array.shape) < 2 or array.dtype.kind not in "biufSU":
        return False
    if _is_matrix(array, options):
        return True
    ends = array[:, :2] if array.shape[1] <= min(array.shape[0], 3) else array[:2]
    return min(array.shape) <= 3 and (array.dtype.kind != "f" or bool((ends == np.round(ends)).all()))


def _network_name(source: Source, arrays: Arrays, options: ReadOptions) -> str:
    names = [name for name, array in arrays.items() if _may_be_network(array, options)]
    if not names:
        raise source.error("there is no square matrix here, and no array with the two ends of each link")
    if options.sheet is not None:
        return chosen_part(source, names, options.sheet, "array")
    if not options.two_mode:  # A wide rectangle, such as the nodes' features, can then only be refused.
        names = [n for n in names if len(set(arrays[n].shape)) == 1 or not _is_matrix(arrays[n], options)] or names
    usual = [name for key in _USUAL_NAMES for name in names if name.rpartition(".")[2].lower() == key]
    square = [name for name in names if arrays[name].shape[0] == arrays[name].shape[1]]
    usual = [name for name in usual if name in square or not square or len(name) > 1]  # Any array may be called W.
    likeliest = usual[:1] or square or names
    if len(likeliest) > 1:
        raise unclear_parts(source, likeliest, "array")
    return likeliest[0]


def _from_ends(source: Source, array: np.ndarray) -> Draft:
    """E by 2 or 2 by E, perhaps with weights as a third."""
    rows = array if array.shape[1] <= 3 and (array.shape[0] > 2 or array.shape[1] == 2) else array.T
    LINKS.check(len(rows), source.name)
    codes, found = pd.factorize(rows[:, :2].ravel(), use_na_sentinel=False)
    texts = list(map(_text, found.tolist()))
    nodes, merged = distinct([whole_number_name(text) or text for text in texts] if array.dtype.kind == "f" else texts)
    link_data = {"weight": rows[:, 2]} if rows.shape[1] == 3 else {}
    return Draft(nodes, merged[codes].reshape(-1, 2), link_data=link_data, listing=Listing())


def _text(value: object) -> str:
    return value.decode(errors="replace") if isinstance(value, bytes) else str(value)


def _attributes(arrays: Arrays, nodes: Any, first: int) -> pd.DataFrame | None:
    """The arrays that have one value for each numbered node."""
    if not nodes or not all(node.isdecimal() and len(node) <= EXACT_DIGITS for node in nodes):
        return None
    rows, columns = np.array(list(map(int, nodes))) - first, {}
    for name, array in arrays.items():
        if (
            not sparse.issparse(array)
            and array.size == max(array.shape, default=0) == rows.max() + 1
            and rows.min() >= 0
        ):
            values = array.ravel()[rows]
            if values.dtype.kind in "biuf":
                columns[name] = number_series(values.astype(float).tolist())
            elif values.dtype.kind in "SU":
                columns[name] = pd.Series([_text(value) or None for value in values.tolist()], dtype=object)
    return pd.DataFrame(columns)
