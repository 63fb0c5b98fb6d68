# What the OpenAPI specification requires, and the rules that would catch a badly converted URI.
extends:
  - spec
rules:
  no-ambiguous-paths: error
  no-identical-paths: error
  no-path-trailing-slash: error
  operation-2xx-response: error
  operation-operationId-unique: error
  operation-parameters-unique: error
  path-declaration-must-exist: error
  path-not-include-query: error
  path-parameters-defined: error
