"""The usual global names of JavaScript and of a browser."""

_NAMES = """
    Array ArrayBuffer BigInt Boolean DataView Date Error Float32Array Float64Array Function Infinity
    Int8Array Int16Array Int32Array Intl JSON Map Math NaN Number Object Promise Proxy RangeError
    Reflect RegExp Set String Symbol SyntaxError TypeError Uint8Array Uint8ClampedArray Uint16Array
    Uint32Array WeakMap WeakSet decodeURI decodeURIComponent encodeURI encodeURIComponent globalThis
    isFinite isNaN parseFloat parseInt undefined

    AbortController Audio AudioContext Blob CSS CustomEvent DOMParser Element Event File FileReader
    FormData HTMLElement Headers Image ImageData IntersectionObserver KeyboardEvent MouseEvent
    MutationObserver Node Notification Option Path2D Request ResizeObserver Response
    SpeechSynthesisUtterance TextDecoder TextEncoder URL URLSearchParams WebSocket Worker
    XMLHttpRequest addEventListener alert atob btoa caches cancelAnimationFrame clearInterval
    clearTimeout close confirm console crypto customElements devicePixelRatio dispatchEvent document
    fetch getComputedStyle getSelection history indexedDB innerHeight innerWidth localStorage
    location matchMedia navigator open outerHeight outerWidth performance postMessage prompt
    queueMicrotask removeEventListener requestAnimationFrame requestIdleCallback screen scrollBy
    scrollTo scrollX scrollY self sessionStorage setInterval setTimeout speechSynthesis
    structuredClone window
"""
BROWSER_GLOBALS = frozenset(_NAMES.split())
