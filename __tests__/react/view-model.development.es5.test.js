// A view model's props are the only part of the bindings that works differently without proxies.
import "./document.js";
import "./suites/view-model.jsx";
